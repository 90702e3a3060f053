package quadricfit.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exports that have no header, and are known by their values. To know another, add its line.
 */
enum Export {
  /** Seven columns, of which the last is the parent's id, and -1 for the root. */
  SWC(
      "This is an SWC tracing, so coordinates are from columns 3, 4, 5.",
      "id",
      "type",
      "x",
      "y",
      "z",
      "radius",
      "parent") {
    @Override
    boolean matches(TableLayout table) {
      double[] parents = table.column(6);
      return IntStream.of(0, 1, 6).mapToObj(table::column).allMatch(Unlabelled::isWhole)
          && Arrays.stream(parents).min().orElse(0) == -1
          && Arrays.stream(table.column(0)).distinct().count() == parents.length
          && Arrays.stream(parents).filter(id -> id >= 0).distinct().count() >= parents.length / 3;
    }
  },

  /** From model2point -object. Each pair of numbers has a run of points, unlike a raster's. */
  IMOD(
      "These are IMOD's objects and contours, so coordinates are from columns 3, 4, 5.",
      "object",
      "contour",
      "x",
      "y",
      "z") {
    @Override
    boolean matches(TableLayout table) {
      double[] objects = table.column(0);
      double[] contours = table.column(1);
      return Unlabelled.isWhole(objects)
          && Unlabelled.isWhole(contours)
          && objects[0] >= 1
          && contours[0] == 1
          && IntStream.range(1, objects.length)
              .allMatch(
                  i ->
                      objects[i] == objects[i - 1]
                          ? contours[i] >= contours[i - 1]
                          : objects[i] > objects[i - 1] && contours[i] == 1)
          && IntStream.range(1, objects.length)
              .anyMatch(i -> objects[i] == objects[i - 1] && contours[i] == contours[i - 1]);
    }
  },

  BIGWARP_2D(
      "These are BigWarp's moving points in 2D; columns=5,6 gives the fixed ones.",
      "name",
      "active",
      "x",
      "y",
      "fixed1",
      "fixed2"),
  BIGWARP_3D(
      "These are BigWarp's moving points; columns=6,7,8 gives the fixed ones.",
      "name",
      "active",
      "x",
      "y",
      "z",
      "fixed1",
      "fixed2",
      "fixed3");

  final String note;
  private final String titles;

  Export(String note, String... titles) {
    this.note = note;
    this.titles = String.join(",", titles);
  }

  List<String> titles() {
    return Arrays.asList(titles.split(",", -1));
  }

  /** For a table of the right width. BigWarp's second column says whether a pair is in use. */
  boolean matches(TableLayout table) {
    return table.rows.stream().allMatch(row -> row.get(1).matches("(?i)true|false"));
  }

  /** Null if it is none of these. */
  static @Nullable Export of(TableLayout table) {
    return Arrays.stream(values())
        .filter(
            each ->
                table.titles.isEmpty()
                    && !table.rows.isEmpty()
                    && each.titles().size() == table.width
                    && each.matches(table))
        .findFirst()
        .orElse(null);
  }
}
