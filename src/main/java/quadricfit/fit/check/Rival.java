package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.model.Evaluation;
import quadricfit.fit.search.Candidate;
import quadricfit.fit.search.Sheets;
import quadricfit.geometry.Conventions;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;

/** A second optimum of the type, in a different place, fits about as well. */
final class Rival implements Check {
  /** A χ² within this of the best is within two standard deviations. */
  private static final double AS_GOOD = 4;

  /** The rounding of the cost, for each point. */
  private static final double ROUNDING = 1e-13;

  @Override
  public @Nullable Finding examine(Subject fit) {

    Evaluation own = fit.evaluation;
    double slack = AS_GOOD * (own.variance > 0 ? own.variance : 0) + ROUNDING * own.count;
    for (Candidate rival : fit.candidate.rivals) {
      boolean sound =
          !rival.atLimit
              && !rival.sheets.isDoubled()
              && rival.sheets.nappeFactor < Sheets.OTHER_NAPPE;
      if (sound && rival.result.last.cost <= own.cost + slack && differs(fit, rival.surface)) {
        return new Finding(
            Cause.RIVAL,
            "Another " + fit.shape + " in a different place fits about as well.",
            Subject.MORE_INFORMATION);
      }
    }
    return null;
  }

  private static boolean differs(Subject fit, Surface rival) {
    Surface own = Conventions.standard(fit.candidate.surface, Vec.ZERO);
    Surface other = Conventions.standard(rival, Vec.ZERO);
    double extent = 1;
    for (int i = 0; i < 3; i++) {
      if (Math.abs(Math.log(own.size(i) / other.size(i))) > Imprecise.WIDEST_SIZE) {
        return true;
      }
      extent = own.size(i) > extent ? own.size(i) : extent;
    }
    boolean turned =
        !fit.shape.isClosed()
            && Math.toDegrees(own.pose().w.lineAngle(other.pose().w)) > Imprecise.WIDEST_AXIS;
    return turned
        || own.pose().origin.distance(other.pose().origin) > Imprecise.WIDEST_SIZE * extent;
  }
}
