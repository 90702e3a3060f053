package quadricfit.plugin.output;

import ij.measure.ResultsTable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import quadricfit.fit.Columns;
import quadricfit.fit.Row;

/** How many digits each column of a table needs. What ImageJ shows is also all that it saves. */
final class Digits {
  private static final int LEAST_DECIMALS = 4;

  /** ImageJ shows no more, but for the scientific form, which a negative number asks for. */
  private static final int MOST_DECIMALS = 9;

  /** The scientific form has ten digits, which is too few for a surveyor's coordinates. */
  private static final double LARGEST_SCIENTIFIC = 1000;

  private static final int DIGITS = 6;
  private static final int DIGITS_OF_SD = 3;

  /** ImageJ forgets a column's digits whenever a cell is set. */
  private static final Map<ResultsTable, Digits> OF_TABLE = new WeakHashMap<>();

  private final Map<String, Integer> needed = new HashMap<>();
  private final Set<String> large = new HashSet<>();

  /** What the rows that a table has so far need. */
  static synchronized Digits of(ResultsTable table) {
    if (table.size() == 0) {
      OF_TABLE.remove(table);
    }
    return OF_TABLE.computeIfAbsent(table, key -> new Digits());
  }

  /** Sets the table's digits, now that it has these rows too. */
  void allowFor(List<Row> rows, ResultsTable table) {
    for (String column : table.getHeadings()) {
      if (Columns.ALL.contains(column) && !Columns.TEXT.contains(column)) {
        table.setDecimalPlaces(table.getColumnIndex(column), decimals(column, rows));
      }
    }
  }

  private int decimals(String column, List<Row> rows) {
    if (column.matches("N|Inliers|Redundancy|Frame")) {
      return 0;
    }
    boolean hasDeviation = Columns.ALL.contains("SD_" + column);
    int most = needed.getOrDefault(column, LEAST_DECIMALS);
    for (Row row : rows) {
      double size = Math.abs(row.get(column));
      double deviation = hasDeviation ? row.get("SD_" + column) : Double.NaN;
      int own = decimalsFor(size, column.startsWith("SD_") ? DIGITS_OF_SD : DIGITS);
      // Digits far below a value's SD say nothing, as for a centre that is nearly 0.
      most =
          Math.max(
              most,
              deviation > 0
                  ? Math.max(
                      decimalsFor(deviation, DIGITS_OF_SD),
                      Math.min(own, decimalsFor(deviation, DIGITS)))
                  : own);
      if (size >= LARGEST_SCIENTIFIC) {
        large.add(column);
      }
    }
    needed.put(column, most);
    return column.matches("Q\\d") || (most > MOST_DECIMALS && !large.contains(column))
        ? -MOST_DECIMALS
        : Math.min(MOST_DECIMALS, most);
  }

  private static int decimalsFor(double size, int digits) {
    return size > 0 && Double.isFinite(size) ? digits - 1 - (int) Math.floor(Math.log10(size)) : 0;
  }
}
