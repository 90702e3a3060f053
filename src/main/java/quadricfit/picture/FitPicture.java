package quadricfit.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import quadricfit.core.Text;
import quadricfit.fit.Fit;
import quadricfit.fit.Residuals;
import quadricfit.fit.Row;
import quadricfit.geometry.Mesh;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** One picture of a fit: data and surface from three sides, the histogram and the key numbers. */
public final class FitPicture {
  private static final int SIDE = 320;
  private static final int MARGIN = 20;
  private static final int MOST_POINTS = 8000;

  private FitPicture() {}

  public static BufferedImage of(Fit fit) {
    Sketch sketch = new Sketch(3 * SIDE + 4 * MARGIN, SIDE + 370);
    sketch.title(
        fit.label() + ": " + fit.shape() + " (" + fit.text("Method") + ", " + fit.status() + ")",
        MARGIN,
        28);
    drawViews(fit, sketch, new Rectangle(MARGIN, 44, SIDE, SIDE), MARGIN, MOST_POINTS);
    int top = SIDE + 90;
    Histogram.draw(fit, sketch, new Rectangle(MARGIN, top, 480, 260));
    int y = top + 12;
    for (String line : Row.of(fit).headline()) {
      y = sketch.paragraph(line.replace("+/-", "\u00b1"), 560, y, 460);
    }
    sketch.paragraph(fit.note(), 560, y + 8, 460);
    return sketch.image;
  }

  /** Only the three views, each with this side. */
  public static BufferedImage views(Fit fit, int side) {
    Sketch sketch = new Sketch(3 * side + 9, side + 1);
    drawViews(fit, sketch, new Rectangle(0, 0, side, side), 4, MOST_POINTS / 4);
    return sketch.image;
  }

  private static void drawViews(Fit fit, Sketch sketch, Rectangle first, int gap, int mostPoints) {
    Residuals residuals = fit.residuals();
    IntFunction<Color> palette = Palette.residuals(fit);
    Pose pose = fit.surface().pose();
    List<Vec> points = new ArrayList<>();
    List<Color> colors = new ArrayList<>();
    List<Vec> framed = new ArrayList<>();
    int[] inliers = residuals.inlierIndices();
    for (int i : Points.sampleIndices(inliers.length, mostPoints)) {
      points.add(residuals.points().get(inliers[i]));
      colors.add(palette.apply(inliers[i]));
    }
    framed.addAll(points);
    Mesh mesh = fit.mesh();
    Pose data = pose.at(middle(framed, pose));
    // The whole surface is shown, unless that would shrink the data to a speck.
    if (reach(mesh.vertices(), data) < 6 * reach(framed, data)) {
      framed.addAll(mesh.vertices());
    }
    Pose box = pose.at(middle(framed, pose));
    double reach = reach(framed, box) * (inliers.length < residuals.points().size() ? 1.4 : 1.08);
    Points all = residuals.points();
    for (Vec outlier :
        all.withoutTriangles()
            .where(
                i ->
                    Arrays.binarySearch(inliers, i) < 0
                        && all.get(i).distance(box.origin) < 1.5 * reach)
            .sample(mostPoints / 4)) {
      points.add(outlier);
      colors.add(Palette.OUTLIER);
    }
    int[][] axes = {{0, 1}, {0, 2}, {1, 2}};
    for (int view = 0; view < 3; view++) {
      int left = first.x + view * (first.width + gap);
      Vec right = pose.axis(axes[view][0]);
      new SideView(mesh, points, colors)
          .draw(
              sketch,
              left,
              first.y,
              first.width,
              Pose.of(box.origin, right, right.cross(pose.axis(axes[view][1]))),
              reach);
      sketch.graphics.setColor(Sketch.FAINT);
      sketch.graphics.drawRect(left, first.y, first.width, first.width);
      sketch.text(
          "UVW".charAt(axes[view][0])
              + " across, "
              + "UVW".charAt(axes[view][1])
              + " up; width "
              + Text.sentences(Text.rounded(2 * reach, 3), fit.text("Unit")),
          left + first.width / 2.0,
          first.y + first.height + 18,
          0.5);
    }
  }

  private static Vec middle(List<Vec> points, Pose pose) {
    double[] middle = new double[3];
    for (int i = 0; i < 3 && !points.isEmpty(); i++) {
      int axis = i;
      DoubleSummaryStatistics range =
          points.stream().mapToDouble(p -> pose.toLocal(p).get(axis)).summaryStatistics();
      middle[i] = (range.getMin() + range.getMax()) / 2;
    }
    return pose.toWorld(Vec.at(middle, 0));
  }

  private static double reach(List<Vec> points, Pose box) {
    return points.stream()
        .flatMapToDouble(p -> Arrays.stream(box.toLocal(p).toArray()))
        .map(Math::abs)
        .max()
        .orElse(1);
  }
}
