package quadricfit.fit.tls;

import java.util.Arrays;
import quadricfit.core.Cholesky;
import quadricfit.core.Chunks;
import quadricfit.fit.model.MomentKernel;
import quadricfit.fit.model.Noise;
import quadricfit.fit.model.UnitFrame;
import quadricfit.geometry.FootSolver;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Vec;
import quadricfit.points.Channel;
import quadricfit.points.Points;

/**
 * Moves points onto a quadric by the least distance under the error model. It works in coordinates
 * of its own, in which the errors are round and the quadric has no mixed terms. Safe for many
 * threads.
 */
public final class Adjuster {
  /** Takes an adjusted point in the unit frame, with its unweighted residual. */
  public interface Visitor {
    void visit(int index, double x, double y, double z, double residual);
  }

  private final Points points;
  private final UnitFrame frame;
  private final boolean pointwise;

  /** This adjuster's axes in the unit frame, and the rows that lead back from the world. */
  private final Vec[] axes = new Vec[3];

  private final Vec[] rows = new Vec[3];

  private final Quadric quadric;
  private final FootSolver solver;

  /** The quadric is in the unit frame. */
  public Adjuster(Points points, Noise noise, UnitFrame frame, Quadric inFrame) {
    this.points = points;
    this.frame = frame;
    pointwise = noise.pointwise;
    Vec stretch = noise.stretch;
    Pose turn =
        pointwise
            ? Pose.IDENTITY
            : inFrame
                .substitute(
                    Vec.X.times(stretch), Vec.Y.times(stretch), Vec.Z.times(stretch), Vec.ZERO)
                .principalAxes();
    Vec shrink = new Vec(1 / stretch.x, 1 / stretch.y, 1 / stretch.z).times(1 / frame.unit);
    for (int i = 0; i < 3; i++) {
      axes[i] = turn.axis(i).times(stretch);
      rows[i] = turn.axis(i).times(shrink);
    }
    quadric = toOwn(inFrame);
    solver = new FootSolver(quadric);
  }

  /** A polynomial of the unit frame, in this adjuster's coordinates. */
  Quadric toOwn(Quadric inFrame) {
    return inFrame.substitute(axes[0], axes[1], axes[2], Vec.ZERO);
  }

  /**
   * Each point's weighted residual in the unit frame; infinite where it is sure to be beyond the
   * limit.
   */
  public double[] residuals(double limit) {
    double[] result = new double[points.size()];
    Arrays.fill(result, Double.POSITIVE_INFINITY);
    Chunks.each(
        result.length,
        (from, to) -> {
          Feet feet = room(to - from);
          for (int start = from; start < to; start += MomentKernel.BLOCK) {
            adjust(start, Math.min(to, start + MomentKernel.BLOCK), limit, feet);
            for (int k = 0; k < feet.count; k++) {
              result[feet.index[k]] =
                  feet.residual[k] * Math.sqrt(points.value(Channel.WEIGHT, feet.index[k], 1));
            }
          }
        });
    return result;
  }

  /** Visits a range of points, less those that are sure to be beyond the limit. */
  public void visit(int from, int to, double limit, Visitor visitor) {
    Feet feet = room(to - from);
    MomentKernel block = feet.kernel;
    for (int start = from; start < to; start += MomentKernel.BLOCK) {
      adjust(start, Math.min(to, start + MomentKernel.BLOCK), limit, feet);
      for (int k = 0; k < feet.count; k++) {
        double u = block.x[k];
        double v = block.y[k];
        double w = block.z[k];
        visitor.visit(
            feet.index[k],
            axes[0].x * u + axes[1].x * v + axes[2].x * w,
            axes[0].y * u + axes[1].y * v + axes[2].y * w,
            axes[0].z * u + axes[1].z * v + axes[2].z * w,
            feet.residual[k]);
      }
    }
  }

  /** The adjusted point in world coordinates. */
  public Vec adjusted(int index) {
    Feet feet = room(1);
    adjust(index, index + 1, Double.POSITIVE_INFINITY, feet);
    return frame.toWorld(
        axes[0]
            .times(feet.kernel.x[0])
            .plus(feet.kernel.y[0], axes[1])
            .plus(feet.kernel.z[0], axes[2]));
  }

  /** Room to adjust so many points, a block at a time. */
  Feet room(int count) {
    return new Feet(quadric, count);
  }

  /**
   * Adjusts a block of points, leaving out those whose weighted residual is sure to be beyond the
   * limit.
   */
  void adjust(int from, int to, double limit, Feet feet) {
    load(from, to, feet);
    MomentKernel block = feet.kernel;
    if (pointwise) {
      for (int k = 0; k < feet.count; k++) {
        adjustByOwnCovariance(feet, k);
      }
      return;
    }
    if (limit < Double.POSITIVE_INFINITY) {
      dropFarPoints(limit, feet);
    }
    feet.projector.project(
        new double[][] {block.x, block.y, block.z}, feet.count, feet.residual, feet.slope);
  }

  private void load(int from, int to, Feet feet) {
    double[] x = points.coordinates(0);
    double[] y = points.coordinates(1);
    double[] z = points.coordinates(2);
    MomentKernel block = feet.kernel;
    Vec u = rows[0];
    Vec v = rows[1];
    Vec w = rows[2];
    feet.count = to - from;
    for (int k = 0; k < to - from; k++) {
      double dx = x[from + k] - frame.centre.x;
      double dy = y[from + k] - frame.centre.y;
      double dz = z[from + k] - frame.centre.z;
      block.x[k] = u.x * dx + u.y * dy + u.z * dz;
      block.y[k] = v.x * dx + v.y * dy + v.z * dz;
      block.z[k] = w.x * dx + w.y * dy + w.z * dz;
      feet.index[k] = from + k;
    }
  }

  private void dropFarPoints(double limit, Feet feet) {
    MomentKernel block = feet.kernel;
    double[] weights = points.channel(Channel.WEIGHT);
    int kept = 0;
    for (int k = 0; k < feet.count; k++) {
      block.x[kept] = block.x[k];
      block.y[kept] = block.y[k];
      block.z[kept] = block.z[k];
      feet.index[kept] = feet.index[k];
      kept +=
          solver.isBeyond(
                  block.x[k],
                  block.y[k],
                  block.z[k],
                  weights == null ? limit : limit / Math.sqrt(weights[feet.index[k]]))
              ? 0
              : 1;
    }
    feet.count = kept;
  }

  private void adjustByOwnCovariance(Feet feet, int k) {
    MomentKernel block = feet.kernel;
    Vec p = new Vec(block.x[k], block.y[k], block.z[k]);
    Cholesky factor = Cholesky.ofSemidefinite(Noise.covariance(points, feet.index[k]));
    Vec[] root = {
      Vec.at(factor.column(0), 0), Vec.at(factor.column(1), 0), Vec.at(factor.column(2), 0)
    };
    Quadric round = quadric.substitute(root[0], root[1], root[2], p);
    Pose turn = round.principalAxes();
    double[] half = new double[3];
    double t = new FootSolver(turn.toLocal(round)).solve(0, 0, 0, half);
    Vec move = turn.directionToWorld(Vec.at(half, 0).times(-t));
    Vec foot = p.plus(move.x, root[0]).plus(move.y, root[1]).plus(move.z, root[2]);
    block.x[k] = foot.x;
    block.y[k] = foot.y;
    block.z[k] = foot.z;
    feet.slope[k] = 2 * Vec.at(half, 0).norm();
    feet.residual[k] = t * feet.slope[k] / 2;
  }
}
