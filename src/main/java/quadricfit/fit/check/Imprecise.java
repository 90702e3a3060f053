package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.Uncertainty;

/** The 95% interval of a size, or of an open shape's axis, is too wide to be of use. */
final class Imprecise implements Check {
  /** The widest interval of a size, as a share of it, and of an axis, in degrees. */
  static final double WIDEST_SIZE = 0.15;

  static final double WIDEST_AXIS = 20;

  /** From this dilution on, form error and not noise sets the intervals. */
  private static final double UNEVEN = 2;

  @Override
  public @Nullable Finding examine(Subject fit) {

    Uncertainty uncertainty = fit.precision.uncertainty;
    if (uncertainty == null) {
      return null;
    }
    double reach = reach(uncertainty.degreesOfFreedom());
    double size = reach * fit.precision.sizeDeviation;
    boolean uneven = fit.precision.texture.dilution > UNEVEN;
    String why =
        uneven
            ? "The surface's own unevenness, of " + fit.length(fit.formError()) + ", leaves "
            : "The points leave ";
    boolean axial = !fit.shape.isClosed() && !fit.shape.isCurve();
    boolean sizeLoose = !(size <= WIDEST_SIZE);
    if (!sizeLoose && (!axial || reach * uncertainty.axisDeviation() <= WIDEST_AXIS)) {
      return null;
    }
    if (!sizeLoose) {
      return new Finding(
          Cause.IMPRECISE,
          why + "the axis undetermined.",
          AxisHint.among(fit, fit.candidate.surface.pose().w));
    }
    boolean complete = fit.shape.isClosed() && fit.coverage() > NarrowBand.ALL_ROUND;
    String advice =
        !complete
            ? Subject.MORE_INFORMATION
            : uneven
                ? "More points would not help. Fix a known value, or use a simpler type."
                : "Add points, or fix a known value.";
    return new Finding(
        Cause.IMPRECISE,
        why
            + "a size uncertain by "
            + (size < 1 ? Subject.percent(size) : "more than 100%")
            + " (95% interval).",
        advice);
  }

  /** Student's 97.5% quantile, to within 2%. */
  private static double reach(double freedom) {
    return 1.96 + 2.4 / freedom + 2.6 / (freedom * freedom) + 5.7 / Math.pow(freedom, 4);
  }
}
