package quadricfit.reports;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import quadricfit.core.Text;
import quadricfit.geometry.Patch;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Tessellator;
import quadricfit.geometry.Vec;
import quadricfit.picture.Palette;
import quadricfit.picture.SideView;
import quadricfit.picture.Sketch;
import quadricfit.sim.Beale;
import quadricfit.sim.Sim;

/** Draws Figs. 3, 4 and 5 of Beale et al. with all four fitters, into docs/images. */
final class Plots {
  private static final List<String> NAMES =
      List.of(
          "no prior", "Li and Griffiths", "Beale, sigma 10", "Beale, best sigma", "our default");
  private static final List<String> COLORS = List.of("7", "2", "1", "6", "5");

  private Plots() {}

  static void beale() {
    Sketch sketch = new Sketch(1080, 420);
    panel(
        sketch,
        70,
        "Fig. 3: missing data, noise 0.01",
        "share of the points kept",
        new double[] {0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1},
        (c, x) -> Beale.median(c, x, 0.01, 60));
    panel(
        sketch,
        600,
        "Fig. 4: noise, all points",
        "noise",
        new double[] {0.01, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5},
        (c, x) -> Beale.median(c, 1, x, 30));
    for (int i = 0; i < NAMES.size(); i++) {
      sketch.dot(190 + 160 * i, 400, 5, Palette.of(COLORS.get(i)));
      sketch.text(NAMES.get(i), 200 + 160 * i, 405, 0);
    }
    Figures.save(sketch, "beale");
    hyperboloid();
  }

  private static void panel(
      Sketch sketch,
      int left,
      String title,
      String label,
      double[] xs,
      BiFunction<Beale.Contender, Double, Double> median) {
    DoubleUnaryOperator across = x -> left + 430 * x / xs[xs.length - 1];
    DoubleUnaryOperator up = y -> 340 - 72 * (Math.log10(Math.min(y, 10)) + 3);
    sketch.title(title, left, 22);
    sketch.text("median Hausdorff distance (10: or more, or not an ellipsoid)", left, 42, 0);
    for (double y = 0.001; y < 11; y *= 10) {
      sketch.line(left, up.applyAsDouble(y), left + 430, up.applyAsDouble(y), Sketch.FAINT);
      sketch.text(Text.rounded(y, 1), left - 6, up.applyAsDouble(y) + 5, 1);
    }
    for (double x : xs) {
      if (x != 0.15 && x != 0.05) {
        sketch.text(Text.exact(x), across.applyAsDouble(x), 358, 0.5);
      }
    }
    sketch.text(label, left + 215, 376, 0.5);
    sketch.graphics.setStroke(new BasicStroke(2));
    for (Beale.Contender contender : Beale.Contender.values()) {
      double[] ys =
          Arrays.stream(xs).map(x -> up.applyAsDouble(median.apply(contender, x))).toArray();
      Color color = Palette.of(COLORS.get(contender.ordinal()));
      for (int i = 0; i < xs.length; i++) {
        if (i > 0) {
          sketch.line(
              across.applyAsDouble(xs[i - 1]),
              ys[i - 1],
              across.applyAsDouble(xs[i]),
              ys[i],
              color);
        }
        sketch.dot(across.applyAsDouble(xs[i]), ys[i], 3.5, color);
      }
    }
    sketch.graphics.setStroke(new BasicStroke(1));
  }

  private static void hyperboloid() {
    Beale.HyperboloidTrial trial = Beale.hyperboloid(new Sim(0));
    Map<String, Surface> shown = new LinkedHashMap<>(Map.of("truth", trial.truth()));
    shown.putAll(trial.fits());
    Sketch sketch = new Sketch(200 * shown.size(), 250);
    List<Vec> points = Sim.list(trial.points());
    int left = 0;
    for (Map.Entry<String, Surface> entry : shown.entrySet()) {
      Surface surface = entry.getValue();
      new SideView(
              Tessellator.mesh(surface, Patch.covering(surface, trial.whole()), 48),
              points,
              Collections.nCopies(points.size(), Color.BLACK))
          .draw(
              sketch,
              left + 5,
              5,
              190,
              Pose.of(Vec.ZERO, new Vec(1, 0, -0.2), new Vec(0.2, 0.2, 1)),
              3.6);
      sketch.text(entry.getKey(), left + 100, 216, 0.5);
      sketch.text(
          "RMS from the truth "
              + Text.rounded(Math.round(100 * Sim.rms(trial.whole(), surface)) / 100.0, 2),
          left + 100,
          236,
          0.5);
      left += 200;
    }
    Figures.save(sketch, "beale-hyperboloid");
  }
}
