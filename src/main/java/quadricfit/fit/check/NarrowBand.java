package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.error.Precision;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.TaubinObjective;

/**
 * Noise alone spreads a narrow band into a seemingly well-covered surface, which the covariance
 * cannot see.
 */
final class NarrowBand implements Check {
  /** Every quite different surface of the type must have this many times the error. */
  private static final double CONTRAST = 4;

  /** A prior that supplies more than this share decides what the points leave open. */
  private static final double PRIOR_DECIDES = 0.5;

  /** Taubin ratios below this are the moments' rounding. */
  private static final double EXACT = 1e-12;

  @Override
  public @Nullable Finding examine(Subject fit) {

    if (fit.precision.basis == Precision.Basis.NONE
        || fit.evaluation.priorShare() > PRIOR_DECIDES) {
      return null;
    }
    Model model = fit.candidate.result.model;
    TaubinObjective taubin = fit.problem.taubin;
    double count = taubin.count();
    double noise =
        count > model.size() ? taubin.ratio(model.quadric()) * count / (count - model.size()) : 0;
    if (taubin.standsOut(model, Math.max(EXACT, CONTRAST * noise))) {
      return null;
    }
    return new Finding(
        Cause.NARROW,
        "The points cover too narrow a band or too small a patch for their noise: quite different"
            + " shapes fit about as well.",
        Subject.MORE_INFORMATION);
  }
}
