package quadricfit.fit;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.distribution.TDistribution;
import quadricfit.core.Matrices;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.geometry.Extent;
import quadricfit.geometry.Measures;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Situation;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;

/**
 * The covariance of a surface's nine parameters, and from it the standard deviation of any measure.
 * The parameters are shifts along U, V, W; turns about U, V, W in radians; and ln A, ln B, ln C.
 */
public final class Uncertainty {
  public static final int PARAMETERS = 9;

  private final Surface surface;
  private final double[][] covariance;
  private final double degreesOfFreedom;
  private final Vec centroid;
  private Supplier<Situation> situation = () -> Situation.UNKNOWN;

  /** With and without the situation, which takes a pass over the points. */
  private final Map<Boolean, double[][]> rates = new HashMap<>();

  /**
   * Takes the matrix without copying it.
   *
   * @param degreesOfFreedom of the noise estimate; infinite if the noise was known
   * @param centroid the point that a cylinder's or plane's origin stays nearest to
   */
  public Uncertainty(
      Surface surface, double[][] covariance, double degreesOfFreedom, Vec centroid) {
    this.surface = surface;
    this.covariance = covariance;
    this.degreesOfFreedom = degreesOfFreedom;
    this.centroid = centroid;
  }

  /** The same for a fit, which knows its situation. */
  synchronized Uncertainty in(Supplier<Situation> known) {
    Uncertainty copy = new Uncertainty(surface, covariance, degreesOfFreedom, centroid);
    copy.situation = known;
    rates.forEach(
        (situated, values) -> {
          if (!situated) {
            copy.rates.put(false, values);
          }
        });
    return copy;
  }

  public double[][] covariance() {
    return Matrices.scaled(covariance, 1);
  }

  /** The covariance of two of the {@link Measures}. */
  public double covariance(String first, String second) {
    Extent extent =
        first.equals(second) && Measures.SITUATED.contains(first) ? situation.get().extent : null;
    return Matrices.dot(rates(first), Matrices.times(covariance, rates(second)))
        + (extent == null ? 0 : extent.variance(first, surface.pose().w));
  }

  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  public Vec centroid() {
    return centroid;
  }

  /** The standard deviation of one of the {@link Measures}; NaN where it does not apply. */
  public double deviation(String measure) {
    Shape shape = surface.shape();
    boolean acrossAxis = measure.matches("[UV][xyz]");
    boolean arbitrary =
        (acrossAxis && shape.isRound()) || (measure.startsWith("W") && shape == Shape.SPHERE);
    return arbitrary ? Double.NaN : Math.sqrt(Math.max(0, covariance(measure, measure)));
  }

  /** The root mean square angle between the main axis and the true one, in degrees, at most 90. */
  public double axisDeviation() {
    if (surface.shape() == Shape.SPHERE) {
      return Double.NaN;
    }
    double variance = 0;
    for (int i = 0; i < 3; i++) {
      variance += i == surface.shape().mainAxis() ? 0 : covariance[3 + i][3 + i];
    }
    return Math.min(90, Math.toDegrees(Math.sqrt(Math.max(0, variance))));
  }

  /** How many standard deviations a two-sided interval at this level reaches, by Student's t. */
  public double coverageFactor(double level) {
    if (!(level > 0 && level < 1)) {
      throw new QuadricException(
          "A confidence level lies between 0 and 1, such as 0.95; not " + Text.exact(level) + ".");
    }
    return new TDistribution(Math.min(degreesOfFreedom, 1e7))
        .inverseCumulativeProbability((1 + level) / 2);
  }

  private double[] rates(String measure) {
    int index = Measures.NAMES.indexOf(measure);
    if (index < 0) {
      throw new QuadricException(
          "\""
              + measure
              + "\" has no standard deviation. These have: "
              + String.join(", ", Measures.NAMES)
              + ".");
    }
    boolean situated = Measures.SITUATED.contains(measure);
    Situation known = situated ? situation.get() : Situation.UNKNOWN;
    synchronized (this) {
      return rates.computeIfAbsent(situated, key -> differentiate(known))[index];
    }
  }

  private double[][] differentiate(Situation known) {
    double[][] result = Matrices.zeros(Measures.NAMES.size(), PARAMETERS);
    Vec origin = surface.pose().origin;
    for (int j = 0; j < PARAMETERS; j++) {
      double step =
          j < 3
              ? Math.max(
                  Math.sqrt(Math.abs(covariance[j][j])) * 1e-3,
                  Math.max(1e-12 * origin.norm(), 1e-100))
              : 1e-5;
      Surface ahead = nudged(j, step);
      Surface behind = nudged(j, -step);
      double[] change = Measures.of(ahead.transformed(1, origin), surface, known);
      Matrices.addScaled(change, -1, Measures.of(behind.transformed(1, origin), surface, known));
      System.arraycopy(ahead.pose().origin.minus(behind.pose().origin).toArray(), 0, change, 0, 3);
      for (int i = 0; i < change.length; i++) {
        result[i][j] = change[i] / (2 * step);
      }
    }
    return result;
  }

  /**
   * The surface with one parameter changed, relative to its old origin so that no digits are lost.
   */
  private Surface nudged(int parameter, double step) {
    double[] change = new double[PARAMETERS];
    change[parameter] = step;
    double[] sizes = surface.sizes();
    for (int i = 0; i < 3; i++) {
      sizes[i] *= Math.exp(change[6 + i]);
    }
    Pose pose = surface.pose();
    return surface
        .withPose(pose.at(Vec.ZERO).moved(Vec.at(change, 0), Vec.at(change, 3)))
        .withSizes(sizes)
        .anchored(centroid.minus(pose.origin));
  }
}
