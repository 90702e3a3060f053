package quadricfit.io.result;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.Fit;
import quadricfit.fit.Membership;
import quadricfit.fit.Row;
import quadricfit.geometry.Vec;
import quadricfit.io.SafeFiles;
import quadricfit.points.Points;

/** One row for each point: its position, its distance, and the number of its fit's row. */
public final class PointsCsv {
  private PointsCsv() {}

  /**
   * A point that belongs to no row has the segment 0.
   *
   * @param single whether there is but one fit, from which every point then has a distance
   */
  public static void write(Points points, List<Row> rows, boolean single, Path file) {
    int[] segments = Membership.of(points, rows);
    List<@Nullable Fit> fits = rows.stream().map(Row::fit).collect(Collectors.toList());
    SafeFiles.replaceText(
        file,
        writer -> {
          writer.write("X,Y,Z,Distance,Segment\n");
          for (int i = 0; i < segments.length; i++) {
            Vec p = points.get(i);
            Fit fit = single ? fits.get(0) : segments[i] > 0 ? fits.get(segments[i] - 1) : null;
            writer.write(
                p.x
                    + ","
                    + p.y
                    + ","
                    + p.z
                    + ","
                    + (fit == null ? Double.NaN : fit.surface().distance(p))
                    + ","
                    + segments[i]
                    + "\n");
          }
        });
  }
}
