package quadricfit.sim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import quadricfit.Quadrics;
import quadricfit.core.Matrices;
import quadricfit.fit.FitOptions;
import quadricfit.geometry.Classifier;
import quadricfit.geometry.Patch;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Tessellator;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** The experiments of Beale et al., §8.2. */
public final class Beale {
  /** The four fitters that are compared. The paper's gets its best σ in hindsight, or σ = 10. */
  public enum Contender {
    NO_PRIOR,
    LI_GRIFFITHS,
    PAPER,
    PAPER_BEST_SIGMA,
    DEFAULT
  }

  private static final double[] SIGMAS = {0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30};

  private Beale() {}

  /** An ellipsoid by eqs. 44 to 46. */
  static Surface ellipsoid(Sim sim) {
    double[][] wishart = new double[3][3];
    for (int i = 0; i < 20; i++) {
      double[] draw = sim.gaussian().toArray();
      Matrices.addOuter(wishart, 0.01, draw, draw);
    }
    Surface centred =
        Classifier.classify(
            Quadric.of(wishart, Vec.ZERO, -(1 + 0.1 * sim.random.nextGaussian())), 1e-12);
    return centred.transformed(1, sim.gaussian().times(0.1));
  }

  /** The median Hausdorff distance for caps that hold this share of 1,000 points. */
  public static double median(Contender contender, double cap, double noise, int trials) {
    return Sim.median(
        trials,
        sim -> {
          Surface truth = ellipsoid(sim);
          Vec up = sim.gaussian();
          Points points =
              sim.jittered(
                  Stream.generate(() -> sim.point(truth, true))
                      .limit(1000)
                      .sorted(Comparator.comparingDouble(up::dot))
                      .limit(Math.round(1000 * cap))
                      .toList(),
                  noise);
          return switch (contender) {
            case NO_PRIOR -> hausdorff(Peers.algebraic(points), truth);
            case LI_GRIFFITHS -> hausdorff(Peers.liGriffiths(points), truth);
            case PAPER -> hausdorff(closedForm(points, 10), truth);
            case PAPER_BEST_SIGMA ->
                Arrays.stream(SIGMAS)
                    .map(sigma -> hausdorff(closedForm(points, sigma), truth))
                    .min()
                    .orElseThrow();
            case DEFAULT ->
                hausdorff(Quadrics.fitBayesian(points, Shape.ELLIPSOID).surface(), truth);
          };
        });
  }

  public static Surface closedForm(Points points, double sigma) {
    return Quadrics.fitBayesian(
            points, Quadrics.options(Shape.ELLIPSOID).prior(Quadrics.prior().withClosedForm(sigma)))
        .surface();
  }

  /**
   * The Hausdorff distance by exact distances from each one's mesh vertices; infinite unless both
   * are ellipsoids.
   */
  public static double hausdorff(Surface found, Surface truth) {
    if (found == null || !found.shape().isClosed()) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.max(farthest(found, truth), farthest(truth, found));
  }

  private static double farthest(Surface from, Surface to) {
    return Tessellator.mesh(from, Patch.covering(from, List.of()), 32).vertices().stream()
        .mapToDouble(p -> Math.abs(to.distance(p)))
        .max()
        .orElseThrow();
  }

  /** Fig. 5: a third of a hyperboloid around x, and its fits with each prior, by name. */
  public record HyperboloidTrial(
      Surface truth, Points points, Points whole, Map<String, Surface> fits) {}

  public static HyperboloidTrial hyperboloid(Sim sim) {
    Surface truth =
        new Surface(Shape.ONE_SHEET_HYPERBOLOID, Pose.along(Vec.ZERO, Vec.X), 1.1, 0.9, 1);
    Points whole = sim.points(truth, true, 1000, 0);
    Points points = sim.jittered(whole.where(i -> whole.get(i).y > 0.9), 0.05);
    FitOptions hyperboloid = Quadrics.options(Shape.ONE_SHEET_HYPERBOLOID);
    Map<String, Surface> fits = new LinkedHashMap<>();
    fits.put("no prior", Peers.algebraic(points));
    fits.put("Li and Griffiths", Peers.liGriffiths(points));
    fits.put("paper, ellipsoid prior", closedForm(points, 1e-6));
    fits.put(
        "paper, hyperboloid prior",
        Quadrics.fitBayesian(
                points, hyperboloid.prior(Quadrics.prior().withClosedForm(10).withAxis(1, 0, 0)))
            .surface());
    fits.put("our default", Quadrics.fitBayesian(points, hyperboloid).surface());
    return new HyperboloidTrial(truth, points, whole, fits);
  }
}
