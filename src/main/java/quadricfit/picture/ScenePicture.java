package quadricfit.picture;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quadricfit.core.Doubles;
import quadricfit.core.Text;
import quadricfit.fit.Fit;
import quadricfit.fit.find.Found;
import quadricfit.geometry.Mesh;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** One picture of a scene: its points coloured by surface, from three sides, and a key. */
public final class ScenePicture {
  private static final int SIDE = 380;
  private static final int MARGIN = 20;
  private static final int MOST_POINTS = 40_000;
  private static final int MOST_LISTED = 24;
  private static final int COLUMNS = 2;
  private static final int LINE = 20;

  /** Farther points, such as strays, are out of the frame. */
  private static final double FRAMED = 0.98;

  private ScenePicture() {}

  public static BufferedImage of(Found found) {
    List<Fit> listed = found.fits().subList(0, Math.min(MOST_LISTED, found.fits().size()));
    int lines = (listed.size() + COLUMNS - 1) / COLUMNS;
    Sketch sketch = new Sketch(3 * SIDE + 4 * MARGIN, SIDE + 90 + lines * LINE);
    int[] segments = found.segments();
    sketch.title(
        found.points().label()
            + ": "
            + Text.count(found.fits().size(), "surface")
            + "; "
            + Text.count(Arrays.stream(segments).filter(number -> number == 0).count(), "point")
            + " on none, in grey",
        MARGIN,
        28);
    drawViews(found.points(), Palette.segments(segments), sketch);
    for (int i = 0; i < listed.size(); i++) {
      int left = MARGIN + i / lines * (3 * SIDE + 2 * MARGIN) / COLUMNS;
      int y = SIDE + 76 + i % lines * LINE;
      sketch.dot(left + 6, y - 5, 6, Palette.nth(i));
      sketch.text(line(listed.get(i)), left + 20, y, 0);
    }
    return sketch.image;
  }

  private static String line(Fit fit) {
    String size =
        Stream.of("Radius", "HalfAngle", "A")
            .filter(name -> Double.isFinite(fit.get(name)))
            .findFirst()
            .map(
                name ->
                    name.equals("A") && fit.shape().isClosed()
                        ? ", semi-axes "
                            + Stream.of("A", "B", "C")
                                .map(axis -> Text.rounded(fit.get(axis), 4))
                                .collect(Collectors.joining(", "))
                        : ", " + name + " " + Text.rounded(fit.get(name), 4))
            .orElse("");
    return fit.label()
        + "  "
        + fit.shape()
        + size
        + ", "
        + Text.count((long) fit.get("N"), "point")
        + ", "
        + fit.status();
  }

  private static void drawViews(Points all, IntFunction<Color> palette, Sketch sketch) {
    List<Vec> points = new ArrayList<>();
    List<Color> colors = new ArrayList<>();
    for (int i : Points.sampleIndices(all.size(), MOST_POINTS)) {
      if (Double.isFinite(all.get(i).norm())) {
        points.add(all.get(i));
        colors.add(palette.apply(i));
      }
    }
    // Slanted, so that no face along the axes is seen on edge.
    Vec[] eyes = {new Vec(0.3, -0.4, -1), new Vec(-0.4, -1, 0.5), new Vec(1, 0.4, 0.5)};
    for (int view = 0; view < eyes.length && !points.isEmpty(); view++) {
      Pose turned = Pose.of(Vec.ZERO, Vec.Z.cross(eyes[view]), eyes[view]);
      double[] middle = new double[3];
      double reach = Double.MIN_NORMAL;
      for (int axis = 0; axis < 2; axis++) {
        double[] places = points.stream().mapToDouble(turned.axis(axis)::dot).toArray();
        double low = Doubles.quantile(places, 1 - FRAMED);
        double high = Doubles.quantile(places, FRAMED);
        middle[axis] = (low + high) / 2;
        reach = Math.max(reach, 0.62 * (high - low));
      }
      int left = MARGIN + view * (SIDE + MARGIN);
      // The dots are large enough for a near face to hide a far one.
      new SideView(new Mesh(), points, colors, Math.min(4, 0.7 * SIDE / Math.sqrt(points.size())))
          .draw(sketch, left, 44, SIDE, turned.at(turned.toWorld(Vec.at(middle, 0))), reach);
      sketch.graphics.setColor(Sketch.FAINT);
      sketch.graphics.drawRect(left, 44, SIDE, SIDE);
    }
  }
}
