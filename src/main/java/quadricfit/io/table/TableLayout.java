package quadricfit.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import quadricfit.core.Doubles;
import quadricfit.core.QuadricException;
import quadricfit.io.ReadOptions;

/**
 * What the first lines of a text table reveal: its dialect, its header, and where its data starts.
 */
final class TableLayout {
  final Dialect dialect;

  /** The index of the first line of data. */
  final int firstRow;

  /** The number of cells in a row. */
  final int width;

  /** Empty if there is no header. */
  final List<String> titles;

  /** The first rows of data. */
  final List<List<String>> rows = new ArrayList<>();

  TableLayout(List<String> lines, ReadOptions options) {
    char delimiter = delimiter(lines);
    List<List<String>> cells = split(lines, delimiter);
    int typical = typicalWidth(cells);
    if (typical == 0) {
      throw new QuadricException("it has no points: no line holds two or more numbers.");
    }
    long usual =
        (long)
            Doubles.quantile(
                cells.stream()
                    .filter(row -> row.size() == typical)
                    .mapToDouble(TableLayout::numbers)
                    .filter(n -> n >= 2)
                    .toArray(),
                0.5);
    int first = 0;
    while (!isRow(cells.get(first), typical, usual)) {
      first++;
    }
    firstRow = first;
    for (List<String> row : cells.subList(first, cells.size())) {
      if (row.size() == typical && numbers(row) >= 2) {
        rows.add(row);
      }
    }
    dialect =
        Dialect.withDecimalMark(
            delimiter,
            rows.stream().flatMap(List::stream).collect(Collectors.toList()),
            options.decimalMark());
    titles = header(lines, typical);
    width = Math.max(typical, titles.size());
  }

  /**
   * A row may have one cell wrong, so that a fault in the first one is reported and not taken for a
   * title.
   */
  private static boolean isRow(List<String> cells, int width, long usualNumbers) {
    long numbers = numbers(cells);
    long words = cells.size() - numbers - cells.stream().filter(Dialect::isMissing).count();
    return words <= width - usualNumbers + 1
        && (numbers >= Math.max(2, usualNumbers - 1) || (words == 0 && cells.size() == width));
  }

  /** The values of one column in the first rows; NaN where a cell is no number. */
  double[] column(int index) {
    return rows.stream()
        .map(row -> index < row.size() ? dialect.value(row.get(index)) : null)
        .mapToDouble(value -> value == null ? Double.NaN : value)
        .toArray();
  }

  /**
   * The delimiter that gives the most rows of one width, with the fewest cells that are not
   * numbers.
   */
  private static char delimiter(List<String> lines) {
    char best = Dialect.BLANKS;
    double bestScore = 0;
    for (char delimiter : Dialect.DELIMITERS.toCharArray()) {
      List<List<String>> cells = split(lines, delimiter);
      int width = typicalWidth(cells);
      double score = 0;
      for (List<String> row : cells) {
        long numbers = numbers(row);
        long filled = row.stream().filter(cell -> !cell.isEmpty()).count();
        // A gap may be a missing value, which a run of blanks would swallow.
        if (row.size() == width && numbers >= 2) {
          score += (double) numbers / filled + (delimiter == Dialect.BLANKS ? 0 : 1e-6);
        }
      }
      if (score > bestScore * (1 + 1e-9)) {
        best = delimiter;
        bestScore = score;
      }
    }
    return best;
  }

  private static List<List<String>> split(List<String> lines, char delimiter) {
    return lines.stream()
        .map(
            line ->
                Dialect.isComment(line)
                    ? Collections.<String>emptyList()
                    : Dialect.trimmed(Dialect.split(line, delimiter)))
        .collect(Collectors.toList());
  }

  private static long numbers(List<String> row) {
    return row.stream().filter(Dialect::isNumber).count();
  }

  private static int typicalWidth(List<List<String>> cells) {
    Map<Integer, Long> counts =
        cells.stream()
            .filter(row -> numbers(row) >= 2)
            .collect(Collectors.groupingBy(List::size, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /**
   * The nearest line above the data that names coordinates; failing that, the nearest one as wide
   * as the data.
   */
  private List<String> header(List<String> lines, int typical) {
    List<String> fallback = Collections.emptyList();
    List<String> units = Collections.emptyList();
    for (int i = firstRow - 1; i >= 0; i--) {
      String line = lines.get(i).replaceFirst("^ *(#+(?=[^,;\\t])|//|%+|!) *", "");
      for (char delimiter : (dialect.delimiter + Dialect.DELIMITERS).toCharArray()) {
        List<String> cells = headerCells(line, delimiter);
        boolean own = delimiter == dialect.delimiter && !Dialect.isComment(lines.get(i));
        if (Heading.nameCoordinates(cells)) {
          if (cells.size() == typical - 1 && hasRowNames()) {
            cells.add(0, "");
          }
          if (cells.size() == typical
              || (own && cells.size() > typical && delimiter != Dialect.BLANKS)) {
            return withUnits(cells, units);
          }
          if (own && delimiter != Dialect.BLANKS) {
            throw new QuadricException(
                "line "
                    + (i + 1)
                    + ": the header has "
                    + cells.size()
                    + " columns, but the rows have "
                    + typical
                    + ". Decimal commas need semicolons, tabs or quotes.");
          }
        } else if (own
            && !cells.isEmpty()
            && cells.stream()
                .allMatch(
                    cell -> cell.isEmpty() || Heading.isUnit(cell.replaceAll("[\\[\\]()]", "")))) {
          units = cells;
        } else if (own && fallback.isEmpty() && cells.size() == typical) {
          fallback = cells;
        }
      }
    }
    return withUnits(fallback, units);
  }

  /** R writes no title over its row names. */
  private boolean hasRowNames() {
    double[] first = column(0);
    return Arrays.stream(first).allMatch(Double::isNaN) || Unlabelled.isCounter(first);
  }

  private static List<String> headerCells(String line, char delimiter) {
    List<String> cells = Dialect.trimmed(Dialect.split(line, delimiter));
    // Spreadsheets wrap a header that they did not understand in one pair of quotes.
    if (cells.size() == 1 && line.startsWith("\"")) {
      cells = Dialect.split(cells.get(0), delimiter);
    }
    List<String> joined = new ArrayList<>();
    for (String cell : cells) {
      boolean continues =
          delimiter == Dialect.BLANKS
              && !joined.isEmpty()
              && (cell.matches("[\\[(].*")
                  || joined.get(joined.size() - 1).equalsIgnoreCase("position"));
      joined.add(continues ? joined.remove(joined.size() - 1) + " " + cell : cell);
    }
    return joined;
  }

  private static List<String> withUnits(List<String> titles, List<String> units) {
    for (int i = 0; i < Math.min(titles.size(), units.size()); i++) {
      if (!units.get(i).isEmpty()) {
        titles.set(i, titles.get(i) + " [" + units.get(i).replaceAll("[\\[\\]()]", "") + "]");
      }
    }
    return titles;
  }
}
