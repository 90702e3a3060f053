package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;

/** The points are so far from the surface that they do not follow it. */
final class Misfit implements Check {
  /** The largest RMS, as a share of the points' own radius. */
  private static final double LARGEST_RMS = 0.2;

  @Override
  public @Nullable Finding examine(Subject fit) {

    if (fit.rms() <= LARGEST_RMS) {
      return null;
    }
    return new Finding(
        Cause.MISFIT,
        "The points do not follow this shape: the RMS is "
            + Math.round(100 * fit.rms())
            + "% of their radius.",
        "Try " + (fit.options.outliers() ? "" : "outliers=true or ") + "type auto.");
  }
}
