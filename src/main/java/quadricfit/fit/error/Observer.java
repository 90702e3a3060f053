package quadricfit.fit.error;

import java.util.function.Consumer;
import quadricfit.core.Matrices;
import quadricfit.fit.model.Noise;
import quadricfit.fit.tls.Adjuster;
import quadricfit.fit.tls.GeometricObjective;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Vec;
import quadricfit.points.Channel;
import quadricfit.points.Points;

/**
 * Turns each adjusted point into what the error analysis needs of it, one after the other and in
 * the unit frame. For one thread.
 *
 * <p>Noise along a curved surface always leads away from it on the outer side. With f = pᵀAp + …, g
 * = ∇f and errors σ²Σ, a residual's mean is σ² (tr AΣ - gᵀΣAΣg / gᵀΣg) / √(gᵀΣg): for round errors,
 * σ² times the mean curvature.
 */
final class Observer implements Adjuster.Visitor {
  /** How far apart opposite normals put two places, as a share of the points' radius, halved. */
  private static final double NORMAL_LENGTH = 0.25;

  /** The foot point, its normal, and then the weight and the residual as below. */
  final double[] place = new double[Partition.PLACE + 2];

  static final int WEIGHT = Partition.PLACE;

  /** The residual less its mean, times its biweight: the point's pull on the fit. */
  static final int PULL = WEIGHT + 1;

  /** The mean of the residual. */
  double offset;

  /** How the pull grows with the residual; 1 for least squares. */
  double stiffness;

  /** The length of the gradient under the error model. */
  double slope;

  private final Points points;
  private final Noise noise;
  private final double[][] matrix;
  private final Vec linear;
  private final double[] weights;
  private final double cutoff;
  private final double deviation;
  private final double leastSlope;
  private final Vec axial;
  private final double axialTrace;

  private final Consumer<Observer> next;

  Observer(Survey survey, Points points, Consumer<Observer> next) {
    this.points = points;
    this.next = next;
    noise = survey.problem.noise;
    Quadric quadric = survey.quadric;
    matrix = quadric.matrix();
    linear = quadric.gradient(Vec.ZERO);
    cutoff = survey.problem.cutoff;
    deviation = Math.sqrt(survey.variance);
    double[] own = points.channel(Channel.WEIGHT);
    weights = own == null ? new double[0] : own;
    leastSlope = GeometricObjective.leastSlope(quadric);
    axial = noise.stretch.times(noise.stretch);
    axialTrace = quadric.squares().dot(axial);
  }

  @Override
  public void visit(int index, double x, double y, double z, double residual) {
    double weight = weights.length == 0 ? 1 : weights[index];
    double share = weight * residual * residual / (cutoff * cutoff);
    if (!(share < 1)) {
      return;
    }
    // In plain numbers, since vectors would be allocated for each point.
    double gx = linear.x + 2 * (matrix[0][0] * x + matrix[0][1] * y + matrix[0][2] * z);
    double gy = linear.y + 2 * (matrix[1][0] * x + matrix[1][1] * y + matrix[1][2] * z);
    double gz = linear.z + 2 * (matrix[2][0] * x + matrix[2][1] * y + matrix[2][2] * z);
    double bend =
        noise.pointwise
            ? bend(new Vec(gx, gy, gz), Noise.covariance(points, index))
            : bend(
                gx * gx * axial.x + gy * gy * axial.y + gz * gz * axial.z,
                gx * axial.x,
                gy * axial.y,
                gz * axial.z,
                axialTrace);
    // Where the surface bends within the noise, the mean stops growing with the curvature.
    double sigma = weights.length == 0 ? deviation : deviation / Math.sqrt(weight);
    offset = sigma * (Math.abs(sigma * bend) < 1 ? sigma * bend : Math.signum(bend));
    stiffness = (1 - share) * (1 - 5 * share);
    double scale = NORMAL_LENGTH / length(gx * gx + gy * gy + gz * gz);
    place[0] = x;
    place[1] = y;
    place[2] = z;
    place[3] = gx * scale;
    place[4] = gy * scale;
    place[5] = gz * scale;
    place[WEIGHT] = weight;
    place[PULL] = (residual - offset) * (1 - share) * (1 - share);
    next.accept(this);
  }

  private double bend(Vec gradient, double[][] covariance) {
    double trace = 0;
    for (int i = 0; i < 3; i++) {
      trace += Matrices.dot(matrix[i], covariance[i]);
    }
    Vec stretched = Vec.at(Matrices.times(covariance, gradient.toArray()), 0);
    return bend(gradient.dot(stretched), stretched.x, stretched.y, stretched.z, trace);
  }

  /** Takes gᵀΣg, Σg and tr AΣ, and sets the slope. */
  private double bend(double squaredSlope, double x, double y, double z, double trace) {
    slope = length(squaredSlope);
    double along =
        matrix[0][0] * x * x
            + matrix[1][1] * y * y
            + matrix[2][2] * z * z
            + 2 * (matrix[0][1] * x * y + matrix[0][2] * x * z + matrix[1][2] * y * z);
    return (trace * slope * slope - along) / (slope * slope * slope);
  }

  private double length(double squared) {
    return squared > leastSlope * leastSlope ? Math.sqrt(squared) : leastSlope;
  }
}
