package quadricfit.fit.error;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import quadricfit.core.Matrices;
import quadricfit.core.Text;
import quadricfit.fit.Finding;
import quadricfit.fit.Uncertainty;
import quadricfit.fit.bayes.PosteriorObjective;
import quadricfit.fit.model.Evaluation;
import quadricfit.fit.model.Problem;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;

/**
 * The precision of an optimum: the inverse normal matrix times the noise variance (Lehmann, "Total
 * least squares fitting"), carried over to the pose and sizes that are reported.
 */
public final class ErrorAnalysis {
  /**
   * Stated errors are believed unless the residuals contradict them by this many standard
   * deviations (0.1%).
   */
  private static final double CONTRADICTION = 3.29;

  private final Problem problem;
  private final Evaluation evaluation;
  private final Vec centroid;
  private final Surface surface;

  /** A closed shape that the largest ratio has stopped is at no optimum, and has no covariance. */
  private final boolean stopped;

  /** The surface is in the unit frame, in its standard pose. */
  public ErrorAnalysis(Problem problem, Evaluation evaluation, Surface surface, boolean atLimit) {
    this.problem = problem;
    this.evaluation = evaluation;
    this.surface = surface;
    centroid = problem.moments.centroid();
    stopped = atLimit && surface.shape().isClosed();
  }

  /** From the residuals alone, for a cost that only approximates the distances. */
  public Precision approximate() {
    return precision(
        Precision.Basis.APPROXIMATE, evaluation.variance, freedom(), Collections.emptyList());
  }

  /** From the stated errors if the residuals bear them out, and otherwise from the residuals. */
  public Precision statistical() {
    double stated = problem.noise.statedVariance / Math.pow(problem.frame.unit, 2);
    double observed =
        evaluation.redundancy() > 0 ? evaluation.squares / evaluation.redundancy() : Double.NaN;
    boolean believed = stated > 0 && !contradicts(observed / stated, evaluation.redundancy());
    List<Finding> remarks = new ArrayList<>();
    if (stated > 0 && !believed) {
      remarks.add(
          Finding.remark(
              "The residuals are "
                  + Text.rounded(Math.sqrt(observed / stated), 3)
                  + " times the stated errors, so the SDs follow the residuals."));
    }
    return precision(
            Precision.Basis.STATISTICAL,
            believed ? stated : stated > 0 ? observed : evaluation.variance,
            believed ? Double.POSITIVE_INFINITY : freedom(),
            remarks)
        .with("Redundancy", Math.max(0, evaluation.redundancy()))
        .with("VarianceFactor", observed / stated);
  }

  public double priorShare() {
    return evaluation.priorShare();
  }

  private double freedom() {
    return Math.max(
        evaluation.redundancy(),
        evaluation.priorHessian == null ? 1 : PosteriorObjective.LEAST_REDUNDANCY);
  }

  private Precision precision(
      Precision.Basis basis, double variance, double freedom, List<Finding> remarks) {
    if (Double.isNaN(variance) || stopped) {
      return new Precision(basis, null, Double.NaN, Collections.emptyMap(), remarks);
    }
    Covariances covariances = new Covariances(evaluation, variance, surface, problem.known);
    return new Precision(
        basis,
        uncertainty(problem.frame.toWorld(surface), covariances.covariance, freedom),
        covariances.sizeDeviation(),
        Collections.emptyMap(),
        remarks);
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
}
