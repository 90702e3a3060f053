package quadricfit.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quadricfit.Quadrics;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Status;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * The objects that each trade measures, in random poses, with their true measures from formulas
 * that the product does not share.
 */
public final class Trades {
  /** Points, how to fit them, and the true value of some columns. */
  public record Case(Points points, FitOptions options, Map<String, Double> truth) {}

  public static final Map<String, Function<Sim, Case>> CASES = new LinkedHashMap<>();

  static {
    CASES.put("pipe, 300 points", sim -> pipe(sim, 0, 300, 0.01));
    CASES.put("pipe, 3,000 noisy points", sim -> pipe(sim, 0, 3000, 0.04));
    CASES.put("cone", sim -> pipe(sim, 0.25, 600, 0.01));
    CASES.put("cornea", sim -> cap(sim, 7.72, -0.26, 4, 0.002));
    CASES.put("mirror", sim -> cap(sim, 2400, -1.05, 200, 0.002));
    CASES.put("bed", Trades::bed);
    CASES.put("ellipsoid", Trades::rolled);
    CASES.put("drop", sim -> drop(sim, sim.uniform(30, 150), 0.02));
  }

  private Trades() {}

  /** 8 long, with a radius that grows from 1 by the slope. */
  public static Case pipe(Sim sim, double slope, int count, double noise) {
    Pose random = sim.pose();
    Pose pose = Pose.along(random.origin, slope > 0 ? random.w : random.w.positive());
    List<Vec> points =
        Stream.generate(() -> sim.uniform(0, 8))
            .limit(count)
            .map(
                w ->
                    pose.toWorld(
                        sim.gaussian().across(Vec.Z).unit().times(1 + slope * w).plus(w, Vec.Z)))
            .toList();
    return new Case(
        sim.jittered(points, noise),
        Quadrics.options(slope > 0 ? "cone" : "cylinder"),
        Map.of("Length", 8.0, "X1", pose.origin.x, "Z2", pose.origin.z + 8 * pose.w.z));
  }

  /** From the optician's formula for the sag. */
  public static Case cap(Sim sim, double radius, double conic, double aperture, double noise) {
    Pose pose = sim.pose();
    List<Vec> points =
        Stream.generate(() -> aperture * Math.sqrt(sim.uniform(0, 1)))
            .limit(800)
            .map(
                r ->
                    pose.toWorld(
                        sim.gaussian()
                            .across(Vec.Z)
                            .unit()
                            .times(r)
                            .plus(
                                r
                                    * r
                                    / (radius
                                        * (1
                                            + Math.sqrt(
                                                1 - (1 + conic) * r * r / (radius * radius)))),
                                Vec.Z)))
            .toList();
    return new Case(
        sim.jittered(points, noise),
        Quadrics.options("any-revolution"),
        Map.of("VertexRadius", radius, "ConicConstant", conic));
  }

  /** Spanned by its strike and its line of steepest descent. */
  private static Case bed(Sim sim) {
    double dip = sim.uniform(5, 85);
    double direction = sim.uniform(2, 358);
    Vec level =
        new Vec(Math.sin(Math.toRadians(direction)), Math.cos(Math.toRadians(direction)), 0);
    Vec down =
        level.times(Math.cos(Math.toRadians(dip))).plus(-Math.sin(Math.toRadians(dip)), Vec.Z);
    List<Vec> points =
        Stream.generate(
                () -> down.times(sim.uniform(0, 3)).plus(sim.uniform(0, 5), level.cross(Vec.Z)))
            .limit(100)
            .toList();
    return new Case(
        sim.jittered(points, 0.02),
        Quadrics.options("plane"),
        Map.of("Dip", dip, "DipDirection", direction));
  }

  /** Along x, y and z at first; then rolled about x, raised, and turned about z. */
  private static Case rolled(Sim sim) {
    Vec angles = new Vec(sim.uniform(-85, 85), sim.uniform(-80, 80), sim.uniform(-85, 85));
    Vec radians = angles.times(Math.PI / 180);
    List<Vec> points =
        Stream.generate(() -> sim.gaussian().unit().times(new Vec(3, 2, 1)))
            .limit(150)
            .map(
                p ->
                    p.rotated(Vec.X.times(radians.x))
                        .rotated(Vec.Y.times(-radians.y))
                        .rotated(Vec.Z.times(radians.z)))
            .toList();
    return new Case(
        sim.jittered(points, 0.01),
        Quadrics.options("ellipsoid"),
        Map.of("Roll", angles.x, "Elevation", angles.y, "Azimuth", angles.z));
  }

  /** A cap of a sphere of radius 10, with as many points on the substrate. */
  public static Case drop(Sim sim, double degrees, double noise) {
    return drop(sim, sim.pose(), degrees, noise);
  }

  public static Case drop(Sim sim, Pose base, double degrees, double noise) {
    Vec centre = Vec.Z.times(-10 * Math.cos(Math.toRadians(degrees)));
    Stream<Vec> cap =
        Stream.generate(() -> centre.plus(10, sim.gaussian().unit()))
            .filter(p -> p.z > 0)
            .limit(600);
    Stream<Vec> substrate =
        Stream.generate(() -> new Vec(sim.uniform(-12, 12), sim.uniform(-12, 12), 0)).limit(600);
    return new Case(
        sim.jittered(Stream.concat(cap, substrate).map(base::toWorld).toList(), noise),
        Quadrics.options("sphere").basePlane(base.w.x, base.w.y, base.w.z, base.w.dot(base.origin)),
        Map.of("ContactAngle", degrees));
  }

  /** For each measure, and for the status ok, the share of trials in which it holds. */
  public static Map<String, Double> held(Function<Sim, Case> kind, int trials) {
    return IntStream.range(0, trials)
        .parallel()
        .boxed()
        .flatMap(
            seed -> {
              Case each = kind.apply(new Sim(seed));
              Fit fit = Quadrics.fit(each.points(), each.options());
              return Stream.concat(
                  Stream.of(Map.entry("ok", fit.status() == Status.OK)),
                  each.truth().entrySet().stream()
                      .map(
                          truth -> {
                            double[] interval = fit.interval(truth.getKey(), 0.95);
                            return Map.entry(
                                truth.getKey(),
                                interval[0] <= truth.getValue() && truth.getValue() <= interval[1]);
                          }));
            })
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey,
                TreeMap::new,
                Collectors.averagingDouble(entry -> entry.getValue() ? 1 : 0)));
  }
}
