package quadricfit.viewer;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.Fit;
import quadricfit.geometry.Mesh;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Tessellator;
import quadricfit.geometry.Vec;
import quadricfit.points.Meshes;
import quadricfit.points.Points;

/** Draws fits into a scene, exactly over their data. */
public final class Overlays {
  /** Starts the name of everything that this plugin draws, in the viewer and on images. */
  public static final String PREFIX = "Quadric: ";

  /** More fits than this are merged into one content, which keeps the viewer quick. */
  private static final int MOST_SEPARATE = 12;

  private static final int TRIANGLE_BUDGET = 400_000;
  private static final Color[] AXIS_COLORS = {
    new Color(0xd55e00), new Color(0x009e73), new Color(0x56b4e9)
  };

  private final Placement placement;

  public Overlays(Placement placement) {
    this.placement = placement;
  }

  public static boolean isOverlay(@Nullable String name) {
    return name != null && name.startsWith(PREFIX);
  }

  /** Translucent surfaces hide what is added after them, so add these last. */
  public void surfaces(
      String name, List<Fit> fits, Function<Fit, Color> color, double transparency) {
    Map<Integer, List<Fit>> byFrame =
        fits.stream()
            .collect(Collectors.groupingBy(Overlays::timepoint, TreeMap::new, Collectors.toList()));
    int steps = (int) Math.max(10, Math.min(96, Math.sqrt((double) TRIANGLE_BUDGET / fits.size())));
    byFrame.forEach(
        (timepoint, group) -> {
          int size = group.size() > MOST_SEPARATE ? group.size() : 1;
          for (int first = 0; first < group.size(); first += size) {
            Drawing drawing = new Drawing(Drawing.Kind.TRIANGLES);
            drawing.transparency = (float) transparency;
            drawing.timepoint = timepoint;
            for (Fit fit : group.subList(first, first + size)) {
              Mesh mesh = Tessellator.mesh(fit.surface(), fit.agreement().patches, steps);
              Color own = color.apply(fit);
              for (int[] corners : mesh.triangles()) {
                for (int corner : corners) {
                  drawing.add(mesh.vertices().get(corner).minus(placement.offset), own);
                }
              }
            }
            Fit fit = group.get(first);
            add(
                !name.isEmpty()
                    ? name
                    : size == 1 ? fit.shape() + " of " + fit.label() : size + " fits",
                drawing);
          }
        });
  }

  /** Each fit's axes from its centre or apex: U in red, V in green and W in blue. */
  public void axes(List<Fit> fits) {
    fits.stream()
        .collect(Collectors.groupingBy(Overlays::timepoint))
        .forEach(
            (timepoint, group) -> {
              Drawing drawing = new Drawing(Drawing.Kind.LINES);
              drawing.timepoint = timepoint;
              for (Fit fit : group) {
                Pose pose = fit.surface().pose();
                List<Vec> vertices =
                    Tessellator.mesh(fit.surface(), fit.agreement().patches, 16).vertices();
                double size = vertices.stream().mapToDouble(pose.origin::distance).max().orElse(1);
                for (int i = 0; i < 3; i++) {
                  Vec axis = pose.axis(i);
                  double reach =
                      Math.max(
                          0.3 * size,
                          1.25
                              * vertices.stream()
                                  .mapToDouble(v -> Math.abs(v.minus(pose.origin).dot(axis)))
                                  .max()
                                  .orElse(1));
                  drawing.add(pose.origin.minus(placement.offset), AXIS_COLORS[i]);
                  drawing.add(
                      pose.origin.minus(placement.offset).plus(reach, axis), AXIS_COLORS[i]);
                }
              }
              add("axes", drawing);
            });
  }

  /** Colours the data itself, by covering it with a copy. */
  public void colored(String name, Points points, IntFunction<Color> color) {
    if (points.isMesh()) {
      // A copy in the very same place would flicker, so there is one just off each side.
      Points normals = Meshes.withVertexNormals(points);
      double lift = 0.004 * points.radiusAbout(points.centroid());
      Drawing drawing = new Drawing(Drawing.Kind.TRIANGLES);
      for (int side = -1; side <= 1; side += 2) {
        for (int index : points.triangles()) {
          drawing.add(
              points.get(index).minus(placement.offset).plus(side * lift, normals.normal(index)),
              color.apply(index));
        }
      }
      add(name, drawing);
    } else {
      int[] shown = Points.sampleIndices(points.size(), Placement.MOST_DRAWN);
      Drawing drawing =
          Drawing.of(points.subset(shown), i -> color.apply(shown[i]), placement.offset);
      drawing.pointSize = 4;
      add(name, drawing);
    }
  }

  private static int timepoint(Fit fit) {
    return Double.isNaN(fit.get("Frame")) ? -1 : (int) fit.get("Frame") - 1;
  }

  private void add(String name, Drawing drawing) {
    if (!drawing.vertices.isEmpty()) {
      placement.scene.add(PREFIX + name, drawing, placement.content);
    }
  }
}
