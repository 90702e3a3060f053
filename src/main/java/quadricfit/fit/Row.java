package quadricfit.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;

/** One line of results: a fit, or the reason why an input of a batch has none. */
public final class Row {

  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Double> numbers = new HashMap<>();
  private final @Nullable Fit fit;

  private Row(@Nullable Fit fit) {
    this.fit = fit;
  }

  public static Row of(Fit fit) {
    Row row = new Row(fit);
    for (String column : Columns.ALL) {
      if (Columns.TEXT.contains(column)) {
        row.texts.put(column, fit.text(column));
      } else {
        row.numbers.put(column, fit.get(column));
      }
    }
    return row;
  }

  /** A row with status {@code failed}; the count is NaN if the points could not be read. */
  public static Row failed(String label, double count, FitOptions options, String reason) {
    Row row = new Row(null);
    row.texts.put("Label", label);
    row.texts.put("Type", options.type().toString());
    row.texts.put("Method", options.solid() ? "moments" : options.method().toString());
    row.texts.put("Status", Status.FAILED.toString());
    row.texts.put("Note", reason);
    row.numbers.put("N", count);
    return row;
  }

  /** The same row with the image or file that it came from, and its frame or NaN. */
  public Row from(String source, double frame) {
    Row row =
        with(
            fit == null
                ? null
                : fit.toBuilder().text("Source", source).statistic("Frame", frame).build());
    row.texts.put("Source", source);
    row.numbers.put("Frame", frame);
    return row;
  }

  /** The same row under another label. */
  public Row withLabel(String label) {
    Row row = with(fit == null ? null : fit.toBuilder().text("Label", label).build());
    row.texts.put("Label", label);
    return row;
  }

  /** The same row with one of the statistics set. */
  public Row with(String column, double value) {
    Row row = with(fit == null ? null : fit.toBuilder().statistic(column, value).build());
    row.numbers.put(column, value);
    return row;
  }

  /** The same row without its fit's points, to free their memory. */
  public Row withoutPoints() {
    return with(fit == null ? null : fit.withoutPoints());
  }

  private Row with(@Nullable Fit changed) {
    Row row = new Row(changed);
    row.texts.putAll(texts);
    row.numbers.putAll(numbers);
    return row;
  }

  /** Null if the status is {@code failed}. */
  public @Nullable Fit fit() {
    return fit;
  }

  /** A numeric column; NaN where it does not apply. */
  public double get(String column) {
    if (!numbers.containsKey(column)
        && (!Columns.ALL.contains(column) || Columns.TEXT.contains(column))) {
      throw new QuadricException("There is no numeric column \"" + column + "\".");
    }
    return numbers.getOrDefault(column, Double.NaN);
  }

  /** Any column as text, numbers at full precision; empty where it does not apply. */
  public String text(String column) {
    if (Columns.TEXT.contains(column)) {
      return texts.getOrDefault(column, "");
    }
    return Double.isNaN(get(column)) ? "" : Text.exact(get(column));
  }

  /** The key numbers, one a line, each with its standard deviation if there is one. */
  public List<String> headline() {
    List<String> lines = new ArrayList<>();
    Stream.concat(Headline.sizes(this::get).stream(), Stream.of("X", "Y", "Z"))
        .filter(column -> !Double.isNaN(get(column)))
        .forEachOrdered(column -> lines.add(column + " = " + Headline.measured(this::get, column)));
    if (fit != null) {
      lines.add(
          ("RMS = " + Text.rounded(get("RMS"), 4) + " " + text("Unit")).trim()
              + ", from "
              + text("Inliers")
              + " of "
              + text("N")
              + " points");
    }
    return lines;
  }

  /** The row in one line, for logs. */
  public String summary() {
    return Text.sentences(
        text("Label") + ": " + Text.sentences(text("Shape"), "(" + text("Status") + ")"),
        Text.sentences(fit == null ? "" : String.join("; ", headline()) + ".", text("Note")));
  }

  @Override
  public String toString() {
    return summary();
  }
}
