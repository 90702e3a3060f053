package quadricfit.picture;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import quadricfit.core.Chunks;
import quadricfit.core.Text;
import quadricfit.fit.Fit;
import quadricfit.fit.Residuals;

/**
 * The histogram of a fit's signed distances. Its bars carry the points' colours, so it is their key
 * too.
 */
public final class Histogram {
  private static final int BINS = 41;

  private Histogram() {}

  /** The histogram as an image of its own. */
  public static BufferedImage of(Fit fit) {
    Sketch sketch = new Sketch(520, 300);
    draw(fit, sketch, new Rectangle(30, 15, 460, 270));
    return sketch.image;
  }

  static void draw(Fit fit, Sketch sketch, Rectangle area) {
    Residuals residuals = fit.residuals();
    double range = Palette.range(fit);
    double reach = 1.6 * range;
    int[] counts = new int[BINS];
    int[] inliers = residuals.inlierIndices();
    for (double distance : Chunks.map(inliers.length, i -> residuals.distance(inliers[i]))) {
      counts[(int) Math.max(0, Math.min(BINS - 1, (distance / reach + 1) / 2 * BINS))]++;
    }
    int most = Math.max(1, Arrays.stream(counts).max().orElse(1));
    double base = area.getMaxY() - 56;
    double width = area.getWidth() / BINS;
    for (int i = 0; i < BINS; i++) {
      double height = (base - area.y - 24) * counts[i] / most;
      Rectangle2D bar = new Rectangle2D.Double(area.x + i * width, base - height, width, height);
      sketch.graphics.setColor(Palette.diverging(((i + 0.5) * 2 / BINS - 1) * reach / range));
      sketch.graphics.fill(bar);
      sketch.graphics.fill(new Rectangle2D.Double(bar.getX(), base + 4, width + 0.5, 10));
      sketch.graphics.setColor(Color.GRAY);
      sketch.graphics.draw(bar);
    }
    for (int tick = -1; tick <= 1; tick++) {
      double x = area.getCenterX() + tick * range / reach * area.width / 2;
      sketch.line(x, base + 14, x, base + 19, Sketch.INK);
      sketch.text(Text.rounded(tick * range, 2), x, base + 33, 0.5);
    }
    String unit = fit.text("Unit");
    sketch.text("inside", area.x, base + 52, 0);
    sketch.text(
        "signed distance" + (unit.isEmpty() ? "" : " (" + unit + ")"),
        area.getCenterX(),
        base + 52,
        0.5);
    sketch.text("outside", area.getMaxX(), base + 52, 1);
    sketch.text("tallest bar: " + Text.count(most, "point"), area.x, area.y + 12, 0);
    int left = residuals.points().size() - inliers.length;
    if (left > 0) {
      sketch.dot(area.getMaxX() - 4, area.y + 8, 4, Palette.OUTLIER);
      sketch.text(left + " left out", area.getMaxX() - 14, area.y + 12, 1);
    }
  }
}
