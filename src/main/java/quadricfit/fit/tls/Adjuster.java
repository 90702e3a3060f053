package quadricfit.fit.tls;

import quadricfit.points.Channel;
import quadricfit.core.Cholesky;
import quadricfit.geometry.FootSolver;
import quadricfit.fit.model.Noise;
import quadricfit.points.Points;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.fit.model.UnitFrame;
import quadricfit.geometry.Vec;
/**
 * Moves points onto a quadric by the least distance under the error model. It works in coordinates of
 * its own, in which the errors are round and the quadric has no mixed terms. Safe for many threads.
 */
public final class Adjuster {
  /** The places in a result of {@link #adjust}; 0 to 2 hold the adjusted point. */
  static final int RESIDUAL = 3;
  static final int SLOPE = 4;
  static final int RESULT = 5;

  private final Points points;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final UnitFrame frame;
  private final boolean pointwise;
  private final Vec ex;
  private final Vec ey;
  private final Vec ez;
  private final Vec toX;
  private final Vec toY;
  private final Vec toZ;
  private final Quadric quadric;
  private final FootSolver solver;

  /** The quadric is in the unit frame. */
  public Adjuster(Points points, Noise noise, UnitFrame frame, Quadric inFrame) {
    this.points = points;
    this.frame = frame;
    x = points.coordinates(0);
    y = points.coordinates(1);
    z = points.coordinates(2);
    pointwise = noise.pointwise;
    Vec stretch = noise.stretch;
    Pose axes = pointwise ? Pose.IDENTITY : inFrame.substitute(Vec.X.times(stretch), Vec.Y.times(stretch), Vec.Z.times(stretch), Vec.ZERO).principalAxes();
    ex = axes.u.times(stretch);
    ey = axes.v.times(stretch);
    ez = axes.w.times(stretch);
    Vec shrink = new Vec(1 / stretch.x, 1 / stretch.y, 1 / stretch.z).times(1 / frame.unit);
    toX = axes.u.times(shrink);
    toY = axes.v.times(shrink);
    toZ = axes.w.times(shrink);
    quadric = toOwn(inFrame);
    solver = new FootSolver(quadric);
  }

  /** A polynomial of the unit frame, in this adjuster's coordinates. */
  Quadric toOwn(Quadric inFrame) { return inFrame.substitute(ex, ey, ez, Vec.ZERO); }

  /** The weighted residual in the unit frame; infinite if it is sure to be beyond the limit. */
  public double residual(int index, double limit) {
    double[] result = new double[RESULT];
    double root = Math.sqrt(points.value(Channel.WEIGHT, index, 1));
    return adjust(index, limit / root, result) ? result[RESIDUAL] * root : Double.POSITIVE_INFINITY;
  }

  /** The adjusted point in world coordinates. */
  public Vec adjusted(int index) {
    double[] result = new double[RESULT];
    adjust(index, Double.POSITIVE_INFINITY, result);
    return frame.toWorld(ex.times(result[0]).plus(result[1], ey).plus(result[2], ez));
  }

  /**
   * Fills in the adjusted point, the signed distance to it, and the gradient's length there. Returns
   * false, having done little work, for a point that is sure to be beyond the limit.
   */
  boolean adjust(int index, double limit, double[] result) {
    double dx = x[index] - frame.centre.x;
    double dy = y[index] - frame.centre.y;
    double dz = z[index] - frame.centre.z;
    double px = toX.x * dx + toX.y * dy + toX.z * dz;
    double py = toY.x * dx + toY.y * dy + toY.z * dz;
    double pz = toZ.x * dx + toZ.y * dy + toZ.z * dz;
    if (pointwise) {
      adjustByOwnCovariance(index, new Vec(px, py, pz), result);
      return true;
    }
    if (limit < Double.POSITIVE_INFINITY && solver.isBeyond(px, py, pz, limit)) return false;
    double t = solver.solve(px, py, pz, result);
    measure(t, result);
    result[0] = px - t * result[0];
    result[1] = py - t * result[1];
    result[2] = pz - t * result[2];
    return true;
  }

  private static void measure(double t, double[] result) {
    double half = Math.sqrt(result[0] * result[0] + result[1] * result[1] + result[2] * result[2]);
    result[RESIDUAL] = t * half;
    result[SLOPE] = 2 * half;
  }

  private void adjustByOwnCovariance(int index, Vec p, double[] result) {
    Cholesky factor = Cholesky.ofSemidefinite(Noise.covariance(points, index));
    Vec[] root = {Vec.at(factor.column(0), 0), Vec.at(factor.column(1), 0), Vec.at(factor.column(2), 0)};
    Quadric round = quadric.substitute(root[0], root[1], root[2], p);
    Pose axes = round.principalAxes();
    double t = new FootSolver(axes.toLocal(round)).solve(0, 0, 0, result);
    measure(t, result);
    Vec move = axes.directionToWorld(Vec.at(result, 0).times(-t));
    System.arraycopy(p.plus(move.x, root[0]).plus(move.y, root[1]).plus(move.z, root[2]).toArray(), 0, result, 0, 3);
  }
}
