package quadricfit.reports;

import java.util.List;
import java.util.stream.IntStream;
import quadricfit.Quadrics;
import quadricfit.sim.Data;
import quadricfit.sim.Scenes;
import quadricfit.sim.Sim;

/** How well every surface of a scene is found. */
final class FindingReport {
  private static final int DRAWS = 5;

  private FindingReport() {}

  static void scenes() {
    Markdown.header("Scenes", "Mean overlap", "Right", "Spurious in a scene");
    if (Data.present()) {
      cad("Fit4CAD, ten training clouds", Scenes.CAD_TRAINING);
      cad("Fit4CAD, three test clouds", Scenes.CAD_TEST);
    }
    List<Scenes.Scene> shells =
        IntStream.range(0, 20).mapToObj(seed -> Scenes.shells(new Sim(100 + seed), 30)).toList();
    List<Scenes.Score> scores = row("30 touching shells among 20% clutter, 20 scenes", shells);
    System.out.println(
        "\nFewest shells right: "
            + scores.stream().mapToInt(Scenes.Score::right).min().orElseThrow());
    System.out.println(
        "Shells grown from one seed each, of 90: "
            + shells.stream().limit(3).mapToLong(Scenes::grownRight).sum());
  }

  private static void cad(String title, List<String> names) {
    List<Scenes.Scene> clouds = names.stream().map(Scenes::cad).toList();
    row(title, clouds);
    row(
        "The same with noise of 0.1% of the diagonal",
        IntStream.range(0, DRAWS)
            .boxed()
            .flatMap(seed -> clouds.stream().map(cloud -> cloud.noisy(0.001, new Sim(100 + seed))))
            .toList());
  }

  private static List<Scenes.Score> row(String title, List<Scenes.Scene> scenes) {
    List<Scenes.Score> scores =
        scenes.parallelStream()
            .map(scene -> Scenes.score(scene, Quadrics.find(scene.points())))
            .toList();
    Scenes.Score total = Scenes.total(scores);
    Markdown.row(
        title,
        total.overlap(),
        Markdown.percent((double) total.right() / total.of()),
        (double) total.spurious() / scenes.size());
    return scores;
  }
}
