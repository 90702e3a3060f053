package quadricfit.fit.check;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.error.Precision;

/** Runs the checks. One cause brings on several symptoms, so only the first finding is reported. */
public final class Verdict {
  /** Causes come before their symptoms. */
  private static final List<Check> CHECKS =
      Arrays.asList(
          new TypeLost(),
          new LimitByChance(),
          new AtLimit(),
          new NoQuadric(),
          new TwoSheets(),
          new Misfit(),
          new PulledByOutliers(),
          new Clutter(),
          new Unsettled(),
          new NarrowBand(),
          new NoRedundancy(),
          new Imprecise(),
          new Rival());

  private Verdict() {}

  public static List<Finding> on(Subject fit) {
    for (Check check : CHECKS) {
      Finding finding = check.examine(fit);
      if (finding != null) {
        // Doubled sheets are often why a fit ran to its limit.
        Finding why = finding.cause() == Cause.AT_LIMIT ? new TwoSheets().examine(fit) : null;
        return why == null ? Collections.singletonList(finding) : Arrays.asList(finding, why);
      }
    }
    return fit.precision.uncertainty == null && fit.precision.basis != Precision.Basis.NONE
        ? Collections.singletonList(Finding.remark(NoRedundancy.EVIDENCE))
        : Collections.emptyList();
  }
}
