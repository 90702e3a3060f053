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

  @Override
  public @Nullable Finding examine(Subject fit) {

    Uncertainty uncertainty = fit.precision.uncertainty;
    if (uncertainty == null) {
      return null;
    }
    double reach = reach(uncertainty.degreesOfFreedom());
    double size = reach * fit.precision.sizeDeviation;
    if (!(size <= WIDEST_SIZE)) {
      return new Finding(
          Cause.IMPRECISE,
          "The points leave a size uncertain by "
              + (size < 1 ? Math.round(100 * size) + "%" : "more than 100%")
              + " (95% interval).",
          Subject.MORE_INFORMATION);
    }
    boolean axial = !fit.shape.isClosed() && !fit.shape.isCurve();
    return axial && !(reach * uncertainty.axisDeviation() <= WIDEST_AXIS)
        ? new Finding(
            Cause.IMPRECISE, "The points do not determine the axis.", Subject.MORE_INFORMATION)
        : null;
  }

  /** Student's 97.5% quantile, to within 2%. */
  private static double reach(double freedom) {
    return 1.96 + 2.4 / freedom + 2.6 / (freedom * freedom) + 5.7 / Math.pow(freedom, 4);
  }
}
