package quadricfit.fit.model;

import quadricfit.core.Matrices;
import quadricfit.core.Progress;

/** Levenberg and Marquardt's damped Gauss-Newton iteration, for every model and objective. */
public final class Optimizer {
  private static final double LEAST_DAMPING = 1e-14;
  private static final double MOST_DAMPING = 1e8;

  /** Where an iteration ended. */
  public static final class Result {
    /** The best model: one last, tiny step beyond the evaluation. */
    public final Model model;

    public final Evaluation last;
    public final boolean converged;

    /** The last step's length over that of the one before; 1 if there were not two. */
    public final double contraction;

    private Result(Model model, Evaluation last, boolean converged, double contraction) {
      this.contraction = contraction;
      this.model = model;
      this.last = last;
      this.converged = converged;
    }

    /** A result that needed no iteration. */
    public static Result of(Evaluation evaluation) {
      return new Result(evaluation.model, evaluation, true, 1);
    }
  }

  private Optimizer() {}

  /**
   * Minimises the objective.
   *
   * @param precision the iteration ends with the first step that is shorter than this many standard
   *     deviations
   * @param limit the most evaluations to spend
   */
  public static Result minimize(
      Objective objective, Model start, double precision, int limit, Progress progress) {
    Evaluation current = objective.at(start);
    double damping = LEAST_DAMPING;
    double lastGain = Double.POSITIVE_INFINITY;
    for (int iteration = 0;
        iteration < limit && damping < MOST_DAMPING && Double.isFinite(current.cost);
        iteration++) {
      progress.report(iteration / (iteration + 3.0));
      double[] step = current.step(damping);
      if (step == null) {
        damping *= 100;
        continue;
      }
      double gain = -Matrices.dot(step, current.gradient);
      Model next = current.model.step(step);
      // Below its rounding error the cost cannot judge a step, but shrinking steps still gain
      // digits.
      if (gain <= current.rounding && gain >= 0.8 * lastGain) {
        return Result.of(current);
      }
      if (gain <= precision * precision * current.cost / current.count) {
        if (Matrices.dot(step, step) < 1e-4 && damping < 1e-6) {
          current.lowerBy(gain);
          return new Result(
              next, current, true, Double.isFinite(lastGain) ? Math.sqrt(gain / lastGain) : 1);
        }
        if (gain <= 1e-8 * current.cost / current.count) {
          return Result.of(current);
        }
      }
      Evaluation trial = objective.at(next);
      double drop = current.cost - trial.cost;
      if (drop >= -current.rounding) {
        boolean modelHolds = drop > 0.5 * gain || gain <= current.rounding;
        damping =
            modelHolds
                ? Math.max(LEAST_DAMPING, damping / 10)
                : drop > 0.1 * gain ? damping : raised(damping, 3, current, step, gain);
        current = trial;
        lastGain = gain;
      } else {
        damping = raised(damping, 5, current, step, gain);
      }
    }
    double[] rest = current.step(1e-9);
    return new Result(
        current.model,
        current,
        rest != null
            && -Matrices.dot(rest, current.gradient)
                <= 0.1 * current.cost / current.count + current.rounding,
        1);
  }

  /** More damping, and at least as much as it takes to shorten the last step noticeably. */
  private static double raised(
      double damping, double factor, Evaluation at, double[] step, double gain) {
    double length = 0;
    for (int i = 0; i < step.length; i++) {
      length += at.hessian[i][i] * step[i] * step[i];
    }
    return Math.max(damping * factor, length > 0 ? Math.min(1, 0.5 * gain / length) : 1e-6);
  }
}
