package quadricfit.plugin.output;

import ij.IJ;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.fit.Row;
import quadricfit.fit.find.Found;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.source.Source;
import quadricfit.viewer.Placement;

/**
 * Hands a command's rows to every output. Closing it delivers the finished rows even when a batch
 * was stopped.
 */
public final class Delivery implements AutoCloseable {
  private static final List<Function<Settings, Output>> OUTPUTS =
      Arrays.asList(
          FileOutput::new,
          CsvOutput::new,
          PointsOutput::new,
          TableOutput::new,
          ImageOutput::new,
          ViewerOutput::new,
          WindowOutput::new);

  private final List<Output> outputs;
  private final Results results;
  private boolean logged;

  public Delivery(Settings settings) {
    outputs = OUTPUTS.stream().map(output -> output.apply(settings)).collect(Collectors.toList());
    results = new Results(settings);
  }

  /** Whether some output is asked for that shows a fit's points. */
  public static boolean needsPoints(Settings settings) {
    return settings.has(
        "residuals", "histogram", "picture", "point_table", "save_picture", "save_points");
  }

  /** Says where the coming rows are from, and whether there may be several. */
  public void from(@Nullable Source source, boolean several) {
    results.source = source;
    results.batch = several;
    outputs.forEach(output -> output.prepare(results));
  }

  /** Takes all the surfaces of a scene. */
  public void scene(Source source, Found found) {
    results.found = found;
    from(source, true);
    found.rows().forEach(row -> accept(source.marked(row, true)));
  }

  /** Ends the run with the count for each status in the Log as well. */
  public void countInLog() {
    logged = true;
  }

  public void fromFolder() {
    from(null, true);
  }

  /** Something to draw in the viewer before the translucent surfaces. */
  public void underlay(Consumer<Placement> drawing) {
    results.underlay = drawing;
  }

  public void accept(Row row) {
    try {
      outputs.forEach(output -> output.add(row, results.batch));
    } catch (QuadricException e) {
      throw new OutputFailure(e);
    }
    results.add(row);
  }

  public List<Row> rows() {
    return results.rows;
  }

  @Override
  public void close() {
    if (results.rows.isEmpty() && results.found == null) {
      return;
    }
    finishFrom(0);
    if (results.listed) {
      FitList.SHARED.add(new ArrayList<>(results.named.values()), results.links);
    }
    String summary = results.rows.isEmpty() ? Found.NOTHING : results.counts();
    IJ.showStatus(results.rows.size() == 1 ? results.rows.get(0).summary() : summary);
    if (logged || results.rows.isEmpty()) {
      IJ.log("Quadric Fit: " + summary);
    }
  }

  /** An output that fails does not keep the rows from the later ones. */
  private void finishFrom(int first) {
    if (first < outputs.size()) {
      try {
        outputs.get(first).finish(results);
      } finally {
        finishFrom(first + 1);
      }
    }
  }
}
