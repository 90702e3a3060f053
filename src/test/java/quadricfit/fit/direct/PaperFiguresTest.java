package quadricfit.fit.direct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadricfit.Quadrics;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Status;
import quadricfit.fit.model.Noise;
import quadricfit.fit.model.Problem;
import quadricfit.fit.model.UnitFrame;
import quadricfit.geometry.Classifier;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Channel;
import quadricfit.points.Meshes;
import quadricfit.points.Neighbours;
import quadricfit.points.Points;
import quadricfit.sim.Experiments;
import quadricfit.sim.Sim;

/** What each figure of Andrews and Séquin shows. */
class PaperFiguresTest {
  private static Problem problem(Points points) {
    FitOptions options = Quadrics.options("ellipsoid");
    return Problem.of(
        options, Noise.of(points, options), points, points.size(), Double.POSITIVE_INFINITY);
  }

  private static Points cap(Sim sim, double noise) {
    return sim.noisy(
        Stream.generate(() -> sim.gaussian().unit()).filter(p -> p.z > 0.93).limit(400).toList(),
        Pose.IDENTITY,
        noise);
  }

  @Test
  void figure1NoiseTurnsASpheresCapIntoAHyperboloidUnlessASphereIsAskedFor() {
    assertEquals(Shape.SPHERE, Quadrics.fitDirect(cap(new Sim(0), 0), "any-quadric").shape());
    assertTrue(
        Sim.share(
                100,
                sim ->
                    Quadrics.fitDirect(cap(sim, 0.01), "any-quadric")
                        .shape()
                        .label()
                        .contains("hyperboloid"))
            > 0.25);
    assertEquals(
        1,
        Sim.share(
            100,
            sim ->
                Math.abs(Quadrics.fitDirect(cap(sim, 0.01), "sphere").get("Radius") - 1) < 0.15));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void figure3TheSearchBeatsTheBiasedFit(boolean ellipsoid) {
    assertEquals(
        1,
        Sim.share(
            50,
            sim -> {
              Points points = sim.octant(Experiments.ellipsoid321(sim), 400, 0.005);
              Problem problem = problem(points);
              Surface biased =
                  problem.frame.toWorld(
                      Classifier.classify(new LineSearch(problem.taubin).biased(ellipsoid), 1e-12));
              return biased.shape().isClosed() == ellipsoid
                  && Quadrics.fitDirect(points, ellipsoid ? "ellipsoid" : "any-hyperboloid")
                          .get("RMS")
                      < Sim.rms(points, biased);
            }));
  }

  @Test
  void theLineSearchEndsOnParaboloids() {
    Sim sim = new Sim(1);
    List<Quadric> roots =
        new LineSearch(problem(sim.octant(Experiments.ellipsoid321(sim), 200, 0.02)).taubin)
            .transitions();
    assertFalse(roots.isEmpty());
    for (Quadric root : roots) {
      assertTrue(Classifier.classify(root, 1e-8).shape().label().contains("paraboloid"));
    }
  }

  @ParameterizedTest
  @CsvSource({"HYPERBOLIC_PARABOLOID, 0.02", "CIRCULAR_CONE, 0.01"})
  void figures6And8TheGeneralFitIsAHyperboloidAndTheConstrainedOneIsExact(
      Shape shape, double noise) {
    assertEquals(
        1,
        Sim.share(
            30,
            sim -> {
              Surface truth = sim.surface(shape);
              Points points = sim.points(truth, true, 1000, noise);
              Fit fit = Quadrics.fitDirect(points, shape);
              return Quadrics.fitDirect(points, "any-quadric")
                      .shape()
                      .label()
                      .contains("hyperboloid")
                  && fit.shape() == shape
                  && Sim.sizeError(fit.surface(), truth) < 0.2;
            }));
  }

  @Test
  void figure7TheFieldsFindAxisAndApex() {
    Sim sim = new Sim(2);
    UnitFrame world = new UnitFrame(Vec.ZERO, 1);
    Function<Surface, KinematicFields> fields =
        surface ->
            new KinematicFields(
                Neighbours.withNormals(sim.points(surface, true, 4000, 0), 10), world);
    Surface cylinder = sim.surface(Shape.ELLIPTIC_CYLINDER);
    assertEquals(0, fields.apply(cylinder).translation().lineAngle(cylinder.pose().w), 0.01);
    Surface spheroid = sim.surface(Shape.SPHEROID);
    assertEquals(
        0,
        fields.apply(spheroid).rotation().toLocal(spheroid.pose().origin).across(Vec.Z).norm(),
        0.03);
    Surface cone = sim.surface(Shape.ELLIPTIC_CONE);
    assertEquals(0, fields.apply(cone).scalingCentre().distance(cone.pose().origin), 0.03);
  }

  @Test
  void figure10TwoRingsOfVerticesFitAsACylinderOnlyWhenIntegrated() {
    Pose pose = new Sim(3).pose();
    List<Vec> rings =
        IntStream.range(0, 64)
            .mapToObj(
                i ->
                    pose.toWorld(
                        new Vec(
                            Math.cos(i * Math.PI / 16),
                            Math.sin(i * Math.PI / 16),
                            i < 32 ? 0 : 4)))
            .toList();
    Points mesh =
        Points.of(rings)
            .withTriangles(
                IntStream.range(0, 32)
                    .flatMap(
                        i ->
                            IntStream.of(
                                i, (i + 1) % 32, i + 32, (i + 1) % 32, (i + 1) % 32 + 32, i + 32))
                    .toArray());
    Fit integrated = Quadrics.fitDirect(mesh, "any-quadric");
    assertEquals(Shape.CIRCULAR_CYLINDER, integrated.shape());
    assertEquals(1, integrated.get("Radius"), 0.005);
    assertEquals(0, integrated.surface().pose().w.lineAngle(pose.w), 1e-9);
    assertEquals(
        Status.UNCERTAIN,
        Quadrics.fitDirect(mesh, Quadrics.options("any-quadric").vertices(true)).status());
  }

  @Test
  void dunavantsRuleIsExactForQuartics() {
    Points rule =
        Meshes.integrationPoints(
            Points.of(List.of(Vec.ZERO, Vec.X, Vec.Y)).withTriangles(new int[] {0, 1, 2}));
    assertEquals(
        1.0 / 180,
        IntStream.range(0, 6)
            .mapToDouble(
                i -> rule.value(Channel.WEIGHT, i, 0) * Math.pow(rule.get(i).x * rule.get(i).y, 2))
            .sum(),
        1e-16);
  }
}
