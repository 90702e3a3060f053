package quadricfit.plugin.output;

import ij.IJ;
import ij.measure.ResultsTable;
import java.awt.GraphicsEnvironment;
import java.util.List;
import quadricfit.core.QuadricException;
import quadricfit.fit.Columns;
import quadricfit.fit.Row;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.source.TableSources;

/** Adds the rows to one of ImageJ's tables. */
final class TableOutput implements Output {
  private static final String SPARE = "Quadric Fits";

  private final String wanted;
  private final boolean saved;

  TableOutput(Settings settings) {
    wanted = settings.text("table");
    saved = settings.has("output");
    if (wanted.isEmpty() || wanted.equals("Log")) {
      throw new QuadricException("table needs the title of a table, such as Results.");
    }
  }

  @Override
  public void finish(Results results) {
    boolean isRead = results.source != null && results.source.table().equals(wanted);
    String title = !isRead ? wanted : wanted.equals(SPARE) ? TableSources.RESULTS : SPARE;
    append(title, results.rows);
    // Without a display, only Results can be read back.
    if (GraphicsEnvironment.isHeadless() && !saved && !title.equals(TableSources.RESULTS)) {
      results.rows.forEach(row -> IJ.log(row.summary()));
    }
  }

  /**
   * Adds the rows with the columns that apply to them. Cells that do not apply are NaN or empty,
   * never 0.
   */
  private static void append(String title, List<Row> rows) {
    ResultsTable found = TableSources.find(title);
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
}
