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
  private final Quadric quadric;
  private final double[] weights;
  private final double cutoff;
  private final double variance;
  private final double leastSlope;
  private final Vec axial;

  private final Consumer<Observer> next;

  Observer(Survey survey, Points points, Consumer<Observer> next) {
    this.points = points;
    this.next = next;
    noise = survey.problem.noise;
    quadric = survey.quadric;
    cutoff = survey.problem.cutoff;
    variance = survey.variance;
    double[] own = points.channel(Channel.WEIGHT);
    weights = own == null ? new double[0] : own;
    leastSlope = GeometricObjective.leastSlope(quadric);
    axial = noise.stretch.times(noise.stretch);
  }

  @Override
  public void visit(int index, double x, double y, double z, double residual) {
    double weight = weights.length == 0 ? 1 : weights[index];
    double share = weight * residual * residual / (cutoff * cutoff);
    if (!(share < 1)) {
      return;
    }
    Vec foot = new Vec(x, y, z);
    Vec gradient = quadric.gradient(foot);
    double bend =
        noise.pointwise
            ? bend(gradient, Noise.covariance(points, index))
            : bend(gradient, gradient.times(axial), quadric.squares().dot(axial));
    // Where the surface bends within the noise, the mean stops growing with the curvature.
    double sigma = Math.sqrt(variance / weight);
    offset = sigma * Math.max(-1, Math.min(1, sigma * bend));
    stiffness = (1 - share) * (1 - 5 * share);
    double length = NORMAL_LENGTH / Math.max(gradient.norm(), leastSlope);
    place[0] = x;
    place[1] = y;
    place[2] = z;
    place[3] = gradient.x * length;
    place[4] = gradient.y * length;
    place[5] = gradient.z * length;
    place[WEIGHT] = weight;
    place[PULL] = (residual - offset) * (1 - share) * (1 - share);
    next.accept(this);
  }

  private double bend(Vec gradient, double[][] covariance) {
    double[][] matrix = quadric.matrix();
    double trace = 0;
    for (int i = 0; i < 3; i++) {
      trace += Matrices.dot(matrix[i], covariance[i]);
    }
    return bend(gradient, Vec.at(Matrices.times(covariance, gradient.toArray()), 0), trace);
  }

  /** Takes g, Σg and tr AΣ, and sets the slope. */
  private double bend(Vec gradient, Vec stretched, double trace) {
    slope = Math.max(Math.sqrt(gradient.dot(stretched)), leastSlope);
    return (trace - stretched.dot(quadric.matrixTimes(stretched)) / (slope * slope)) / slope;
  }
}
