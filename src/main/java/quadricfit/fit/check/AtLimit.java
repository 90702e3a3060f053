package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.core.Text;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;

/** The fit stopped at the border of its type, or at the largest ratio. */
final class AtLimit implements Check {

  @Override
  public @Nullable Finding examine(Subject fit) {

    if (!fit.hasType()) {
      return new Finding(
          Cause.AT_LIMIT,
          "The best "
              + fit.options.type()
              + " is at the border of that type, where it becomes this "
              + fit.shape
              + ".",
          "Use that type, or auto.");
    }
    if (!fit.candidate.atLimit) {
      return null;
    }
    return new Finding(
        Cause.AT_LIMIT,
        "The fit stopped at max_ratio="
            + Text.exact(fit.options.maxRatio())
            + ": the points favour a longer, flatter or open shape.",
        "Try type auto, or the Bayesian fit for a partial object.");
  }
}
