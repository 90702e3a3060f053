package quadricfit.fit.grow;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import quadricfit.core.Doubles;
import quadricfit.core.QuadricException;
import quadricfit.fit.Cause;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.fit.engine.Fitter;
import quadricfit.fit.model.UnitFrame;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.points.Points;

/** A surface fitted to a region so far, and how far from it a point and its normal may be. */
final class GrowthRule {
  private static final double DEVIATIONS = 3.5;

  /** A shell thicker than this share of the region's radius would be a solid, not a surface. */
  private static final double THICKEST = 0.25;

  private static final int FIT_SAMPLE = 600;
  private static final double LEAST_ANGLE = Math.toRadians(15);
  private static final double MOST_ANGLE = Math.toRadians(75);

  /** Noise below this share of the neighbours' distance is the rounding of computed points. */
  private static final double EXACT = 1e-3;

  /** A curved fit must lower the RMS by this factor, beyond what its parameters gain by chance. */
  private static final double CLEAR_GAIN = 1.02;

  /** Normal noise's standard deviation over its median size. */
  private static final double SD_PER_MEDIAN = 1.48;

  /** On n points, a quadric's extra parameters lower the RMS by up to this over n. */
  private static final double CHANCE_GAIN = 10;

  /** Near an edge normals are unreliable; on nearly exact data, position decides alone. */
  final boolean exact;

  private final Neighbourhood neighbourhood;
  private final Surface surface;
  private final double distance;
  private final double angle;

  /** The given distance and angle may be NaN, and are then estimated from the region. */
  GrowthRule(
      Neighbourhood neighbourhood,
      int[] region,
      FitOptions options,
      double givenDistance,
      double givenAngle) {
    this.neighbourhood = neighbourhood;
    Points points = neighbourhood.points;
    int[] sample =
        Arrays.stream(Points.sampleIndices(region.length, FIT_SAMPLE))
            .map(i -> region[i])
            .toArray();
    Fit fit = interimFit(points.withoutTriangles().subset(sample), options);
    surface = fit.surface();
    double reach = median(sample, neighbourhood::reach);
    // Rounded coordinates form terraces, each of which is exactly flat.
    double rounding =
        neighbourhood.quantum(region[0]).times(surface.normal(points.get(region[0]))).norm()
            / Math.sqrt(12);
    // The median keeps a neighbouring surface that has crept in from widening the tolerance for
    // more of itself.
    double spread =
        Math.min(
            fit.get("RMS"),
            SD_PER_MEDIAN * median(sample, i -> Math.abs(surface.distance(points.get(i)))));
    double noise = Math.max(rounding, spread * (1 + 12.0 / sample.length));
    exact = noise < EXACT * reach && !(givenAngle > 0);
    // A mesh's vertices are smooth but seldom on a quadric, so their first residuals are
    // misleadingly small.
    double least = reach * (exact ? 2e-3 : points.isMesh() ? 0.12 : 0);
    distance =
        givenDistance > 0
            ? givenDistance
            : Math.max(
                Math.min(
                    DEVIATIONS * noise, THICKEST * UnitFrame.of(fit.residuals().points()).unit),
                least);
    angle =
        givenAngle > 0
            ? givenAngle
            : Math.max(LEAST_ANGLE, Math.min(MOST_ANGLE, 4 * median(sample, this::angle)));
  }

  boolean isNear(int index) {
    return Math.abs(surface.distance(neighbourhood.points.get(index))) <= distance;
  }

  boolean accepts(int index) {
    return isNear(index) && (exact || angle(index) <= angle);
  }

  private double angle(int index) {
    return surface.normal(neighbourhood.points.get(index)).lineAngle(neighbourhood.normal(index));
  }

  private static double median(int[] indices, IntToDoubleFunction value) {
    return Doubles.quantile(Arrays.stream(indices).mapToDouble(value).toArray(), 0.5);
  }

  /** While the region is flat to within its noise, a curved fit would only follow that noise. */
  private static Fit interimFit(Points sample, FitOptions options) {
    Fit plane = Fitter.unadvised(sample, new FitOptions(FitType.of(Shape.PLANE)));
    try {
      Fit curved = Fitter.unadvised(sample, options);
      boolean doubled = curved.has(Cause.DOUBLED);
      return !doubled
              && curved.get("RMS") * (CLEAR_GAIN + CHANCE_GAIN / sample.size()) < plane.get("RMS")
          ? curved
          : plane;
    } catch (QuadricException tooFlat) {
      return plane;
    }
  }
}
