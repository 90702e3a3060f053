package quadricfit.plugin;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.text.TextWindow;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.Columns;
import quadricfit.fit.Fit;
import quadricfit.fit.Residuals;
import quadricfit.fit.Row;
import quadricfit.geometry.Vec;
import quadricfit.io.ReadOptions;
import quadricfit.io.table.Tables;
import quadricfit.points.Points;

/** Reads points from ImageJ's tables, and writes rows to them. */
final class ResultTables {
  static final String RESULTS = "Results";

  private ResultTables() {}

  /** The open table with this title, if any. */
  static @Nullable ResultsTable find(String title) {
    if (title.equals(RESULTS)) {
      return ResultsTable.getResultsTable();
    }
    Window window = WindowManager.getWindow(title);
    return window instanceof TextWindow && ((TextWindow) window).getTitle().equals(title)
        ? ((TextWindow) window).getTextPanel().getOrCreateResultsTable()
        : null;
  }

  /** The title of the front table that has rows and is not one of fits; empty if there is none. */
  static String frontWithPoints() {
    List<String> titles = new ArrayList<>();
    Window active = WindowManager.getActiveTable();
    if (active instanceof TextWindow) {
      titles.add(((TextWindow) active).getTitle());
    }
    titles.add(RESULTS);
    titles.addAll(Arrays.asList(WindowManager.getNonImageTitles()));
    return titles.stream()
        .filter(
            title -> {
              ResultsTable table = title.equals("Log") ? null : find(title);
              return table != null
                  && table.size() > 0
                  && !table.columnExists("Shape")
                  && table.getHeadings().length > 1;
            })
        .findFirst()
        .orElse("");
  }

  static Points points(String title, ReadOptions options) {
    ResultsTable table = find(title);
    if (table == null || table.size() == 0) {
      throw new QuadricException("There is no open table \"" + title + "\" with rows.");
    }
    String[] headings = table.getHeadings();
    return Tables.points(
        title,
        Arrays.asList(headings),
        table.size(),
        new Tables.Cells() {
          @Override
          public double number(int row, int column) {
            return table.columnExists(headings[column]) && !headings[column].equals("Label")
                ? table.getValue(headings[column], row)
                : Double.NaN;
          }

          @Override
          public String text(int row, int column) {
            return cell(table, headings[column], row);
          }
        },
        options);
  }

  /** A cell as text, a number at full precision; empty if there is no such column. */
  static String cell(ResultsTable table, String column, int row) {
    int index = table.getColumnIndex(column);
    if (index == ResultsTable.COLUMN_NOT_FOUND) {
      return column.equals("Label") && table.getLabel(row) != null ? table.getLabel(row) : "";
    }
    double value = table.getValueAsDouble(index, row);
    return Double.isNaN(value) ? table.getStringValue(index, row) : Text.exact(value);
  }

  /**
   * Adds the rows with the columns that apply to them. Cells that do not apply are NaN or empty,
   * never 0.
   */
  static void append(String title, List<Row> rows) {
    ResultsTable found = find(title);
    ResultsTable table = found == null ? new ResultsTable() : found;
    int first = table.size();
    for (Row row : rows) {
      table.incrementCounter();
      table.setLabel(row.text("Label"), table.size() - 1);
    }
    for (String column : table.getHeadings()) {
      if (!column.equals("Label")) {
        blank(table, column, first);
      }
    }
    for (String column : Columns.ALL) {
      boolean applies =
          column.equals("Note") || rows.stream().anyMatch(row -> !row.text(column).isEmpty());
      if (!applies || column.matches("Label|SD_([UVW][xyz]|Q\\d)")) {
        continue;
      }
      if (!table.columnExists(column)) {
        blank(table, column, 0);
        if (!Columns.TEXT.contains(column)) {
          table.setDecimalPlaces(table.getColumnIndex(column), decimals(column, rows));
        }
      }
      for (int i = 0; i < rows.size(); i++) {
        if (Columns.TEXT.contains(column)) {
          table.setValue(column, first + i, rows.get(i).text(column));
        } else {
          table.setValue(column, first + i, rows.get(i).get(column));
        }
      }
    }
    table.show(title);
  }

  private static void blank(ResultsTable table, String column, int from) {
    for (int row = from; row < table.size(); row++) {
      if (Columns.TEXT.contains(column)) {
        table.setValue(column, row, "");
      } else {
        table.setValue(column, row, Double.NaN);
      }
    }
  }

  /** ImageJ's usual three decimals would hide a radius in metres. */
  private static int decimals(String column, List<Row> rows) {
    if (column.matches("N|Inliers|Redundancy|Frame")) {
      return 0;
    }
    double size =
        rows.stream()
            .mapToDouble(row -> Math.abs(row.get(column)))
            .filter(value -> value > 0)
            .min()
            .orElse(1);
    return column.matches("Q\\d")
        ? -6
        : (int) Math.max(4, Math.min(9, 4 - Math.floor(Math.log10(size))));
  }

  /** Opens a table with each point's distance, foot point and adjusted point. */
  static void showPoints(Fit fit) {
    Residuals residuals = fit.residuals();
    ResultsTable table = new ResultsTable(residuals.points().size());
    table.setPrecision(6);
    String[] prefixes = {"", "Foot", "Adjusted"};
    for (int i = 0; i < residuals.points().size(); i++) {
      Vec[] points = {residuals.points().get(i), residuals.foot(i), residuals.adjusted(i)};
      for (int k = 0; k < points.length; k++) {
        for (int axis = 0; axis < 3; axis++) {
          table.setValue(prefixes[k] + "XYZ".charAt(axis), i, points[k].get(axis));
        }
      }
      table.setValue("Distance", i, residuals.distance(i));
      table.setValue("Inlier", i, residuals.isInlier(i) ? 1 : 0);
    }
    table.show("Points of " + fit.label());
  }
}
