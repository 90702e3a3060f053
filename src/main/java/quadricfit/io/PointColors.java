package quadricfit.io;

import java.util.Arrays;
import quadricfit.core.Doubles;
import quadricfit.points.Points;

/** Collects the colours of the records that are read, in whatever range their file has them. */
final class PointColors {
  private final int[] columns;
  private final Doubles values = new Doubles();

  /** Red, green and blue; or one column with all three packed. */
  PointColors(int[] columns) {
    this.columns = columns;
  }

  void add(double[] records, int start) {
    for (int column : columns) {
      values.add(records[start + column]);
    }
  }

  /** The points with their colours, unless those are missing or all the same. */
  Points on(Points points) {
    double[] read = values.drain();
    double largest = Arrays.stream(read).filter(Double::isFinite).max().orElse(0);
    double scale = largest <= 1 ? 255 : largest <= 255 ? 1 : 1 / 257.0;
    int[] rgb = new int[read.length / columns.length];
    for (int i = 0; i < read.length; i++) {
      rgb[i / columns.length] =
          columns.length == 1
              ? unpacked(read[i])
              : rgb[i / 3] << 8 | (int) Math.max(0, Math.min(255, Math.round(scale * read[i])));
    }
    return Arrays.stream(rgb).allMatch(color -> color == rgb[0]) ? points : points.withColors(rgb);
  }

  /** Older PCD files write the colour's bits as if they were a float's. */
  private static int unpacked(double value) {
    boolean whole = value == Math.rint(value) && value >= 0 && value < 1L << 32;
    return (whole ? (int) (long) value : Float.floatToRawIntBits((float) value)) & 0xffffff;
  }
}
