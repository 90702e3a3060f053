package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;

/** The iteration ran out of steps. */
final class Unsettled implements Check {

  @Override
  public @Nullable Finding examine(Subject fit) {
    return fit.candidate.result.converged
        ? null
        : new Finding(Cause.UNSETTLED, "The iteration did not settle.", Subject.MORE_INFORMATION);
  }
}
