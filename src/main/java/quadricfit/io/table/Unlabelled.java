package quadricfit.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.QuadricException;
import quadricfit.geometry.Vec;
import quadricfit.io.Reading;

/**
 * Finds the coordinates of a table from its values, when no header names them. Where in doubt, it
 * refuses.
 */
final class Unlabelled {
  private Unlabelled() {}

  /** A title for each column: x, y, z, normals, or its number. */
  static List<String> titles(TableLayout layout, Reading reading) {
    List<String> titles =
        IntStream.rangeClosed(1, layout.width)
            .mapToObj(String::valueOf)
            .collect(Collectors.toList());
    if (!reading.options.columnNames().isEmpty()) {
      return layout.titles.isEmpty() ? titles : layout.titles;
    }
    List<Integer> numeric = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int i = 0; i < Math.min(layout.width, 64); i++) {
      double[] column = Arrays.stream(layout.column(i)).filter(Double::isFinite).toArray();
      if (2 * column.length > layout.rows.size()) {
        numeric.add(i);
        values.add(column);
      }
    }
    if (numeric.size() < 2) {
      throw new QuadricException("it has no points: fewer than two columns hold numbers.");
    }
    int first = hasIndex(values, layout) ? 1 : 0;
    if (!layout.titles.isEmpty() && numeric.size() - first > 3) {
      return layout.titles;
    }
    int count = Math.min(3, numeric.size() - first);
    for (int axis = 0; axis < count; axis++) {
      int column = numeric.get(first + axis);
      String unit = layout.titles.isEmpty() ? "" : new Heading(layout.titles.get(column)).unit;
      titles.set(column, (char) ('x' + axis) + (unit.isEmpty() ? "" : " [" + unit + "]"));
    }
    for (int i = first + 3; i + 2 < numeric.size(); i++) {
      if (areNormals(values.get(i), values.get(i + 1), values.get(i + 2))) {
        for (int axis = 0; axis < 3; axis++) {
          titles.set(numeric.get(i + axis), "n" + (char) ('x' + axis));
        }
        break;
      }
    }
    if (first > 0 && layout.titles.isEmpty()) {
      titles.set(numeric.get(0), "id");
    }
    if (numeric.size() > 3 || !layout.titles.isEmpty()) {
      reading.note(
          "Coordinates are from columns "
              + numeric.subList(first, first + count).stream()
                  .map(i -> String.valueOf(i + 1))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return titles;
  }

  /** The last three columns, if they are free and could be red, green and blue; otherwise none. */
  static int[] colours(TableLayout layout, int lastInUse) {
    int[] last = IntStream.range(layout.width - 3, layout.width).toArray();
    return last[0] > lastInUse
            && Arrays.stream(last).mapToObj(layout::column).allMatch(Unlabelled::areBytes)
        ? last
        : new int[0];
  }

  private static boolean areBytes(double[] column) {
    return isWhole(column) && Arrays.stream(column).allMatch(c -> c >= 0 && c <= 255);
  }

  static boolean isCounter(double[] values) {
    return isWhole(values)
        && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
  }

  private static boolean hasIndex(List<double[]> values, TableLayout layout) {
    double[] first = values.get(0);
    if (values.size() == 2 || first.length < 2) {
      return false;
    }
    if (values.size() == 3) {
      if (first.length > 3 && isCounter(first)) {
        throw doubt("id,x,y or x,y,z", "2,3", "1,2,3");
      }
      return false;
    }
    if (layout.dialect.delimiter == ','
        && values.size() == 6
        && values.stream().allMatch(Unlabelled::isWhole)
        && !areColours(values)
        && !isCounter(first)) {
      throw new QuadricException(
          "its six whole numbers a row may be three with decimal commas. Save it with semicolons,"
              + " or use columns=1,2,3.");
    }
    if (isWhole(first)) {
      return isIndex(first, values);
    }
    double step = first[1] - first[0];
    if (first.length > 5
        && step > 0
        && IntStream.range(1, first.length)
            .allMatch(i -> Math.abs(first[i] - first[i - 1] - step) < 0.01 * step)) {
      throw doubt("t,x,y,z or x,y,z,value", "2,3,4", "1,2,3");
    }
    return false;
  }

  /** Whether a first column of whole numbers, with at least three after it, counts rows or is x. */
  private static boolean isIndex(double[] first, List<double[]> values) {
    boolean normals = values.size() >= 6 && areNormals(values.get(3), values.get(4), values.get(5));
    if ((areColours(values) || normals) && !isCounter(first)) {
      return false;
    }
    boolean twoIndices =
        values.size() > 4
            && isWhole(values.get(1))
            && !isWhole(values.get(2))
            && !isWhole(values.get(4));
    boolean fractional = !isWhole(values.get(1)) && !isWhole(values.get(3));
    boolean distinct = Arrays.stream(first).distinct().count() == first.length;
    boolean rising =
        IntStream.range(1, first.length).filter(i -> first[i] > first[i - 1]).count()
            > 0.9 * (first.length - 1);
    if (!twoIndices && (isCounter(first) || (fractional && (distinct || rising)))) {
      return true;
    }
    throw doubt("id,x,y,z or x,y,z,value", "2,3,4", "1,2,3");
  }

  /** Whether these are six columns that end in red, green and blue. */
  private static boolean areColours(List<double[]> values) {
    return values.size() == 6 && values.subList(3, 6).stream().allMatch(Unlabelled::areBytes);
  }

  private static QuadricException doubt(String readings, String first, String second) {
    return new QuadricException(
        "no header names its columns, which may be "
            + readings
            + ". Say which with columns="
            + first
            + " or columns="
            + second
            + ".");
  }

  private static boolean isWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** Colours, even as fractions, are not all of length 1, unless they are all the same. */
  private static boolean areNormals(double[] x, double[] y, double[] z) {
    if (x.length != y.length || x.length != z.length) {
      return false;
    }
    boolean unit =
        IntStream.range(0, x.length)
            .allMatch(i -> Math.abs(new Vec(x[i], y[i], z[i]).norm() - 1) < 0.02);
    return unit && !(isWhole(x) && isWhole(y) && isWhole(z));
  }
}
