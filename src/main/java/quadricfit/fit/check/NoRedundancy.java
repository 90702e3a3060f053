package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.error.Precision;

/** A fit that is to have error bars has neither points to spare nor stated errors. */
final class NoRedundancy implements Check {
  static final String EVIDENCE =
      "There are no points to spare, so nothing checks the fit or shows the noise.";

  @Override
  public @Nullable Finding examine(Subject fit) {

    boolean blind =
        fit.evaluation.redundancy() < 1 && Double.isNaN(fit.problem.noise.statedVariance);
    return blind && fit.precision.basis == Precision.Basis.STATISTICAL
        ? new Finding(Cause.NO_REDUNDANCY, EVIDENCE, "Add points, or state sigma.")
        : null;
  }
}
