package quadricfit.reports;

import static quadricfit.reports.Markdown.header;
import static quadricfit.reports.Markdown.percent;
import static quadricfit.reports.Markdown.row;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import quadricfit.Quadrics;
import quadricfit.core.Doubles;
import quadricfit.core.Text;
import quadricfit.sim.Localised;
import quadricfit.sim.Lumpy;
import quadricfit.sim.Relief;
import quadricfit.sim.Traps;

/** How error bars and status fare where the classical assumptions fail. */
final class TrustReport {
  private static final double[] LENGTHS = {0.1, 0.25, 0.5};

  private TrustReport() {}

  static void lumps() {
    header("Surface", "Held: mean", "worst", "Width: median", "widest", "`ok`", "Classical");
    List<Lumpy.Score> all = new ArrayList<>();
    for (Lumpy.Scene scene : Lumpy.SCENES) {
      List<Lumpy.Score> own = scores(List.of(scene), LENGTHS, 0.01, 100, "auto");
      all.addAll(own);
      summary(scene.name(), own, scores(List.of(scene), LENGTHS, 0.01, 15, "independent"));
    }
    summary("**all**", all, List.of());
    summary("all, lumps of 4%", scores(Lumpy.SCENES, LENGTHS, 0.04, 40, "auto"), List.of());
    summary("all, lumps of 0.1%", scores(Lumpy.SCENES, LENGTHS, 0.001, 40, "auto"), List.of());
    summary(
        "all, lumps a radius long",
        scores(Lumpy.SCENES, new double[] {1}, 0.01, 100, "auto"),
        List.of());
  }

  private static List<Lumpy.Score> scores(
      List<Lumpy.Scene> scenes, double[] lengths, double height, int trials, String errors) {
    List<Lumpy.Score> scores = new ArrayList<>();
    for (Lumpy.Scene scene : scenes) {
      for (Relief relief : Relief.values()) {
        for (double length : lengths) {
          scores.add(
              Lumpy.score(
                  scene,
                  relief,
                  length,
                  height,
                  trials,
                  Quadrics.options(scene.shape()).errors(errors)));
        }
      }
    }
    return scores;
  }

  private static void summary(String name, List<Lumpy.Score> scores, List<Lumpy.Score> classical) {
    double[] held = scores.stream().mapToDouble(Lumpy.Score::held).toArray();
    double[] widths = scores.stream().mapToDouble(Lumpy.Score::width).toArray();
    row(
        name,
        percent(mean(scores, Lumpy.Score::held)),
        percent(Doubles.quantile(held, 0)),
        Text.rounded(Doubles.quantile(widths, 0.5), 2),
        Text.rounded(Doubles.quantile(widths, 1), 2),
        percent(mean(scores, Lumpy.Score::ok)),
        classical.isEmpty() ? "" : percent(mean(classical, Lumpy.Score::held)));
  }

  private static double mean(List<Lumpy.Score> scores, ToDoubleFunction<Lumpy.Score> part) {
    return scores.stream().mapToDouble(part).average().orElseThrow();
  }

  static void heavyNoise() {
    header(
        "Shape",
        "σx, σz",
        "Per point",
        "Bias",
        "Held",
        "`ok`",
        "Bias with `debias`",
        "Held with it");
    for (Localised.Setting setting : Localised.SETTINGS) {
      Localised.Score score = Localised.score(setting, 1000, 200);
      row(
          setting.shape(),
          Text.rounded(setting.sigma().x, 2) + ", " + Text.rounded(setting.sigma().z, 2),
          setting.perPoint() ? "yes" : "",
          hundredths(score.bias()),
          percent(score.held()),
          percent(score.ok()),
          hundredths(score.debiased()),
          percent(score.debiasedHeld()));
    }
  }

  private static String hundredths(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }

  static void traps() {
    header(
        "Family, 100 inputs each",
        "`ok` and wrong",
        "Sound, yet flagged",
        "Remedies offered",
        "of those, gave `ok`");
    Traps.FAMILIES.forEach(
        (name, family) -> {
          Traps.Score score = Traps.score(family, 100);
          row(
              name,
              score.wrong(),
              score.sound() == 0 ? "" : score.flagged(),
              score.remedies(),
              score.helped());
        });
  }
}
