package quadricfit.reports;

import static quadricfit.reports.Markdown.header;
import static quadricfit.reports.Markdown.percent;
import static quadricfit.reports.Markdown.row;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quadricfit.Quadrics;
import quadricfit.core.Doubles;
import quadricfit.core.Text;
import quadricfit.fit.Row;
import quadricfit.sim.Micrograph;
import quadricfit.sim.Nuclei;
import quadricfit.sim.Sim;
import quadricfit.sim.Voxels;

/** Fits to label images and grey values. */
final class ImageReport {
  private ImageReport() {}

  static void voxels() {
    header(
        "Voxel",
        "Cut off",
        "Volume moments",
        "Quadric Fit",
        "Real error over reported SD",
        "Within 2 SD");
    for (double[] setUp : new double[][] {{0.25, 0}, {1, 0}, {2, 0}, {1, 0.4}}) {
      List<Voxels> trials =
          IntStream.range(0, 200)
              .parallel()
              .mapToObj(seed -> new Voxels(new Sim(seed), setUp[0], setUp[1]))
              .toList();
      row(
          "0.25 x 0.25 x " + Text.exact(setUp[0]),
          percent(setUp[1]),
          percent(
              Doubles.quantile(
                  trials.stream().mapToDouble(v -> Sim.sizeError(v.moments, v.truth)).toArray(),
                  0.5)),
          percent(Doubles.quantile(trials.stream().mapToDouble(Voxels::error).toArray(), 0.5)),
          Math.sqrt(trials.stream().mapToDouble(Voxels::squaredScore).average().orElseThrow()),
          percent(trials.stream().mapToDouble(Voxels::held).average().orElseThrow()));
    }
  }

  static void greyValues() {
    header("Object", "Worst semi-axis error", "without `psf`", "Largest move with the threshold");
    for (boolean shell : new boolean[] {false, true}) {
      List<double[]> trials =
          IntStream.range(0, 20)
              .parallel()
              .mapToObj(seed -> Micrograph.trial(new Sim(seed), shell))
              .toList();
      String[] worst =
          IntStream.range(0, 3)
              .mapToObj(
                  k ->
                      percent(trials.stream().mapToDouble(errors -> errors[k]).max().orElseThrow()))
              .toArray(String[]::new);
      row(shell ? "shell, `ridge`" : "solid, `edge`", worst[0], worst[1], worst[2]);
    }
  }

  static void nuclei() {
    header(
        "Labels",
        "Cut off",
        "Volume moments",
        "`tls`",
        "`auto`",
        "Off by a factor of 2",
        "Within 2 SD");
    for (String name : List.of("embryo_labels", "embryo_auto_labels")) {
      Nuclei nuclei = new Nuclei(name + ".tif");
      for (double share : new double[] {0.2, 0.4, 0.6}) {
        List<List<Nuclei.Outcome>> methods =
            Stream.of("moments", "tls", "auto")
                .map(method -> nuclei.cut(share, Quadrics.options("ellipsoid").method(method)))
                .toList();
        List<Nuclei.Outcome> auto = methods.get(2);
        row(
            name,
            percent(share),
            median(methods.get(0)),
            median(methods.get(1)),
            median(auto),
            share(auto, Nuclei.Outcome::isFarOff),
            share(auto, Nuclei.Outcome::isHeld));
      }
    }
    System.out.println();
    header(
        "Labels",
        "Objects",
        "`ok`",
        "Whole",
        "of those, `ok`",
        "Median `Overlap`",
        "Largest semi-axis");
    for (String name : List.of("embryo_labels", "embryo_auto_labels", "nuclei_labels")) {
      Nuclei nuclei = new Nuclei(name + ".tif");
      Set<Integer> whole = nuclei.wholeBoxes().keySet();
      List<Row> rows = nuclei.fit(Quadrics.options("ellipsoid"));
      List<Row> ok = rows.stream().filter(each -> each.text("Status").equals("ok")).toList();
      row(
          name,
          rows.size(),
          ok.size(),
          whole.size(),
          ok.stream().filter(each -> whole.contains(Integer.valueOf(each.text("Label")))).count(),
          quantile(rows, "Overlap", 0.5),
          quantile(rows, "A", 1));
    }
  }

  private static double quantile(List<Row> rows, String column, double share) {
    return Doubles.quantile(
        rows.stream().mapToDouble(each -> each.get(column)).filter(Double::isFinite).toArray(),
        share);
  }

  private static String median(List<Nuclei.Outcome> outcomes) {
    return percent(
        Doubles.quantile(outcomes.stream().mapToDouble(Nuclei.Outcome::worst).toArray(), 0.5));
  }

  private static String share(List<Nuclei.Outcome> outcomes, Predicate<Nuclei.Outcome> test) {
    return percent(outcomes.stream().filter(test).count() / (double) outcomes.size());
  }
}
