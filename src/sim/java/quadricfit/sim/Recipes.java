package quadricfit.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** The manual's recipes: their macro lines, and simulated data for each. */
public final class Recipes {
  /** For each recipe, a column and its true value. */
  public static final Map<String, Map.Entry<String, Double>> TRUTH =
      Map.of(
          "stem",
          Map.entry("Radius", 0.15),
          "femur",
          Map.entry("Radius", 24.0),
          "cornea",
          Map.entry("VertexRadius", 7.72),
          "drop",
          Map.entry("ContactAngle", 70.0),
          "vesicle",
          Map.entry("Radius", 60.0),
          "magnetometer",
          Map.entry("A", 52.0));

  private Recipes() {}

  /** The line of the manual that reads this recipe's file. */
  public static String line(String name) throws IOException {
    return Files.readAllLines(Path.of("docs", "recipes.md")).stream()
        .filter(line -> line.contains('"' + name + ".csv]"))
        .findFirst()
        .orElseThrow()
        .trim();
  }

  public static void write(String name, Path folder) throws IOException {
    Files.write(
        folder.resolve(name + ".csv"),
        Sim.list(points(name, new Sim(1))).stream().map(Vec::toString).toList());
  }

  private static Points points(String name, Sim sim) {
    Supplier<Vec> around = () -> sim.gaussian().across(Vec.Z).unit();
    Supplier<Vec> anyWay = () -> sim.gaussian().unit();
    Pose pose = sim.pose();
    return switch (name) {
      case "stem" ->
          sim.cluttered(
              sim.jittered(
                  Stream.generate(around)
                      .filter(out -> out.x > -0.4)
                      .limit(1500)
                      .map(
                          out ->
                              out.times(0.15)
                                  .plus(sim.uniform(1.05, 1.55), Vec.Z)
                                  .rotated(Vec.X.times(0.08)))
                      .toList(),
                  0.003),
              0.15);
      case "femur" ->
          sim.jittered(
              Stream.concat(
                      Stream.generate(anyWay)
                          .filter(out -> out.z > -0.65)
                          .limit(1800)
                          .map(out -> out.times(24)),
                      Stream.generate(around)
                          .limit(200)
                          .map(out -> out.times(18.2).plus(-sim.uniform(15.6, 26), Vec.Z)))
                  .toList(),
              0.15);
      case "cornea" -> Trades.cap(sim, 7.72, -0.26, 3.5, 0.003).points();
      case "drop" -> Trades.drop(sim, Pose.IDENTITY, 70, 0.05).points();
      case "vesicle" ->
          Points.of(
              Stream.generate(
                      () -> anyWay.get().times(60).plus(sim.gaussian().times(new Vec(8, 8, 16))))
                  .limit(600)
                  .toList());
      default ->
          sim.jittered(
              Stream.generate(() -> pose.toWorld(anyWay.get().times(new Vec(52, 47, 41))))
                  .limit(500)
                  .toList(),
              0.5);
    };
  }
}
