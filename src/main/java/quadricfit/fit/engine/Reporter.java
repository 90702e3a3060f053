package quadricfit.fit.engine;

import java.util.BitSet;
import java.util.function.IntPredicate;
import quadricfit.core.Matrices;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.Fit;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Residuals;
import quadricfit.fit.Uncertainty;
import quadricfit.fit.bayes.PosteriorObjective;
import quadricfit.fit.model.Evaluation;
import quadricfit.fit.model.Noise;
import quadricfit.fit.model.Problem;
import quadricfit.fit.model.UnitFrame;
import quadricfit.fit.search.Candidate;
import quadricfit.fit.tls.Adjuster;
import quadricfit.fit.tls.CorrelatedObjective;
import quadricfit.geometry.Conventions;
import quadricfit.geometry.Equation;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** Turns the winning candidate into a result in the points' own coordinates. */
final class Reporter {
  /**
   * Stated errors are believed unless the residuals contradict them by this many standard
   * deviations (0.1%).
   */
  private static final double CONTRADICTION = 3.29;

  private final Problem problem;
  private final Candidate candidate;
  private final Evaluation evaluation;
  private final Vec centroid;
  private final Surface surface;

  private Reporter(Problem problem, Candidate candidate) {
    this.problem = problem;
    this.candidate = candidate;
    evaluation = candidate.result.last;
    centroid = problem.moments.centroid();
    surface = Conventions.standard(candidate.surface, centroid);
  }

  static Fit.Builder report(Problem problem, Candidate candidate) {
    return new Reporter(problem, candidate).build();
  }

  private Fit.Builder build() {
    FitOptions options = problem.options;
    Points points = problem.points;
    boolean closedForm =
        options.method() == FitMethod.BAYESIAN && options.prior().closedFormSigma() > 0;
    boolean statistical = options.method() != FitMethod.DIRECT && !closedForm;
    Surface world = problem.frame.toWorld(surface);
    Fit.Builder fit =
        new Fit.Builder(world)
            .text("Label", points.label())
            .text("Type", options.type())
            .text("Method", options.method())
            .text("Unit", points.unit())
            .statistic("N", points.size())
            .options(options.describe());
    double stated = problem.noise.statedVariance / Math.pow(problem.frame.unit, 2);
    double observed =
        evaluation.redundancy() > 0 ? evaluation.squares / evaluation.redundancy() : Double.NaN;
    boolean believed =
        statistical && stated > 0 && !contradicts(observed / stated, evaluation.redundancy());
    double variance =
        believed ? stated : statistical && stated > 0 ? observed : evaluation.variance;
    Uncertainty uncertainty = null;
    double sizeDeviation = Double.NaN;
    if (!Double.isNaN(variance)
        && !closedForm
        && !(candidate.atLimit && surface.shape().isClosed())) {
      Covariances covariances = new Covariances(evaluation, variance, surface, problem.known);
      double freedom =
          Math.max(
              evaluation.redundancy(),
              evaluation.priorHessian == null ? 1 : PosteriorObjective.LEAST_REDUNDANCY);
      uncertainty =
          uncertainty(world, covariances.covariance, believed ? Double.POSITIVE_INFINITY : freedom);
      sizeDeviation = covariances.sizeDeviation();
    }
    Verdict verdict = new Verdict(problem, candidate, uncertainty, sizeDeviation, closedForm);
    fit.text("Status", verdict.status).note(verdict.note);
    if (statistical) {
      fit.uncertainty(uncertainty)
          .statistic("Redundancy", Math.max(0, evaluation.redundancy()))
          .statistic("VarianceFactor", observed / stated);
      if (stated > 0 && !believed) {
        fit.note(
            "The residuals are "
                + Text.rounded(Math.sqrt(observed / stated), 3)
                + " times the stated errors, so the SDs follow the residuals.");
      }
      if (options.method() == FitMethod.BAYESIAN) {
        fit.statistic("PriorShare", evaluation.priorShare());
      }
    }
    if (options.outliers()) {
      fit.statistic("OutlierDistance", problem.cutoff * problem.frame.unit);
    }
    return fit.note(points.note()).residuals(residuals(world));
  }

  /** The global test of geodesy, by Wilson and Hilferty's approximation to χ². */
  private static boolean contradicts(double varianceFactor, double redundancy) {
    double spread = 2 / (9 * redundancy);
    return Math.abs(Math.cbrt(varianceFactor) - 1 + spread) > CONTRADICTION * Math.sqrt(spread);
  }

  private Uncertainty uncertainty(Surface world, double[][] covariance, double freedom) {
    // With a known point on its axis, a shape was fitted about that point and not about the
    // reported origin.
    Vec known = problem.known.centre();
    Vec lever =
        known == null
            ? Vec.ZERO
            : surface.pose().directionToLocal(surface.pose().origin.minus(known));
    double[][] toWorld = Matrices.identity(Uncertainty.PARAMETERS);
    for (int i = 0; i < 3; i++) {
      toWorld[i][i] = problem.frame.unit;
      for (int j = 0; j < 3; j++) {
        toWorld[i][3 + j] = problem.frame.unit * Pose.IDENTITY.axis(j).cross(lever).get(i);
      }
    }
    return new Uncertainty(
        world, Matrices.restrict(covariance, toWorld), freedom, problem.frame.toWorld(centroid));
  }

  private Residuals residuals(Surface world) {
    Points points = problem.points;
    Noise noise = problem.noise;
    UnitFrame frame = problem.frame;
    Quadric quadric = candidate.result.model.quadric();
    double cutoff = problem.cutoff;
    if (noise.isIsotropic() && Double.isInfinite(cutoff)) {
      return new Residuals(points, world, i -> true, i -> world.foot(points.get(i)));
    }
    Adjuster adjuster = new Adjuster(points, noise, frame, quadric);
    boolean oneNappe = world.shape().equation() == Equation.CONE && !world.hasBothNappes();
    BitSet near = new BitSet();
    double[] residuals = Double.isInfinite(cutoff) ? new double[0] : adjuster.residuals(cutoff);
    for (int i = 0; i < residuals.length; i++) {
      if (Math.abs(residuals[i]) <= cutoff) {
        near.set(i);
      }
    }
    IntPredicate inlier =
        Double.isInfinite(cutoff)
            ? i -> true
            : i ->
                near.get(i)
                    && !(oneNappe
                        && world.pose().toLocal(points.get(i)).z < 0
                        && world.distance(points.get(i)) > cutoff * frame.unit);
    if (noise.full.length > 0) {
      Vec[] adjusted = new CorrelatedObjective(noise, frame).adjusted(quadric);
      return new Residuals(points, world, inlier, i -> frame.toWorld(adjusted[i]));
    }
    if (Double.isFinite(cutoff) && near.stream().noneMatch(inlier)) {
      throw new QuadricException(
          "No "
              + problem.options.type()
              + " was found among the outliers. Check the type and outlier_distance.");
    }
    return new Residuals(
        points,
        world,
        inlier,
        noise.isIsotropic() ? i -> world.foot(points.get(i)) : adjuster::adjusted);
  }
}
