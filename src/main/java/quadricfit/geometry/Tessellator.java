package quadricfit.geometry;

import java.util.ArrayList;
import java.util.List;

/** Draws patches of a surface as triangles. */
public final class Tessellator {
  private static final int TUBE_SIDES = 6;

  private Tessellator() {}

  /** A mesh with the given number of steps across each patch. A curve becomes a thin tube. */
  public static Mesh mesh(Surface surface, List<Patch> patches, int steps) {
    Chart chart = new Chart(surface);
    Mesh mesh = new Mesh();
    if (surface.shape().isCurve()) {
      for (List<Vec> line : lines(surface, patches, 2 * steps)) {
        mesh.addGrid(tube(surface, line), true);
      }
      return mesh;
    }
    for (Patch patch : patches) {
      boolean ring = patch.isRing(chart);
      int rows = Math.max(2, steps / 2);
      Vec[][] grid = new Vec[rows + 1][ring ? steps : steps + 1];
      for (int i = 0; i <= rows; i++) {
        for (int j = 0; j < grid[i].length; j++) {
          grid[i][j] =
              surface
                  .pose()
                  .toWorld(
                      chart.point(
                          patch.sAt((double) j / steps),
                          patch.tAt((double) i / rows),
                          patch.sheet));
        }
      }
      mesh.addGrid(grid, ring);
    }
    return mesh;
  }

  /** A plane curve as polylines, one for each branch. */
  public static List<List<Vec>> lines(Surface curve, List<Patch> patches, int steps) {
    Chart chart = new Chart(curve);
    List<List<Vec>> lines = new ArrayList<>();
    for (Patch patch : patches) {
      List<Vec> line = new ArrayList<>();
      for (int j = 0; j <= steps; j++) {
        line.add(curve.pose().toWorld(chart.point(patch.sAt((double) j / steps), 0, patch.sheet)));
      }
      lines.add(line);
    }
    return lines;
  }

  private static Vec[][] tube(Surface curve, List<Vec> line) {
    double radius = 0.008 * line.get(0).distance(line.get(line.size() / 2));
    Vec[][] grid = new Vec[line.size()][TUBE_SIDES];
    for (int i = 0; i < grid.length; i++) {
      Vec outward = curve.normal(line.get(i));
      for (int j = 0; j < TUBE_SIDES; j++) {
        double angle = 2 * Math.PI * j / TUBE_SIDES;
        grid[i][j] =
            line.get(i)
                .plus(radius * Math.cos(angle), outward)
                .plus(radius * Math.sin(angle), curve.pose().w);
      }
    }
    return grid;
  }
}
