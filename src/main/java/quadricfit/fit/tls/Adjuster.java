package quadricfit.fit.tls;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Cholesky;
import quadricfit.core.Chunks;
import quadricfit.core.Lanes;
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
  private static final double[] NO_SHIFT = new double[3];

  private final Points points;
  private final UnitFrame frame;
  private final boolean pointwise;
  private final double @Nullable [] weights;

  /** This adjuster's axes in the unit frame, and the rows that lead back from the world. */
  private final Vec[] axes = new Vec[3];

  private final double[][] rows = new double[3][];

  private final Quadric quadric;

  /** The quadric is in the unit frame. */
  public Adjuster(Points points, Noise noise, UnitFrame frame, Quadric inFrame) {
    this.points = points;
    this.frame = frame;
    pointwise = noise.pointwise;
    weights = points.channel(Channel.WEIGHT);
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
      rows[i] = turn.axis(i).times(shrink).toArray();
    }
    quadric = toOwn(inFrame);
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
          for (int start = from; start < to; start += Lanes.BLOCK) {
            adjust(start, Math.min(to, start + Lanes.BLOCK), limit, feet);
            for (int k = 0; k < feet.count; k++) {
              result[feet.index[k]] = feet.residual[k] * rootWeight(feet.index[k]);
            }
          }
        });
    return result;
  }

  /** The points whose weighted residual is within the limit. */
  public BitSet within(double limit) {
    long[] bits = new long[(points.size() + 63) / 64];
    // Chunks are whole numbers of words, so no two threads share one.
    Chunks.each(
        points.size(),
        (from, to) -> {
          Feet feet = room(to - from);
          for (int start = from; start < to; start += Lanes.BLOCK) {
            adjust(start, Math.min(to, start + Lanes.BLOCK), limit, feet);
            for (int k = 0; k < feet.count; k++) {
              int i = feet.index[k];
              bits[i >> 6] |= Math.abs(feet.residual[k]) * rootWeight(i) <= limit ? 1L << i : 0;
            }
          }
        });
    return BitSet.valueOf(bits);
  }

  /** Hands over a range of points a block at a time, less those at or beyond the limit. */
  public void visit(int from, int to, double limit, Consumer<Feet> visitor) {
    Feet feet = room(to - from);
    double[][] toFrame = new double[3][];
    Arrays.setAll(
        toFrame, row -> new double[] {axes[0].get(row), axes[1].get(row), axes[2].get(row)});
    for (int start = from; start < to; start += Lanes.BLOCK) {
      adjust(start, Math.min(to, start + Lanes.BLOCK), limit, feet);
      if (limit < Double.POSITIVE_INFINITY) {
        for (int k = 0; k < feet.count; k++) {
          feet.slope[k] = feet.residual[k] * rootWeight(feet.index[k]) / limit;
        }
        feet.keepBelowOne(feet.slope, feet.kernel.x, feet.kernel.y, feet.kernel.z, feet.residual);
      }
      Lanes.transform(toFrame, NO_SHIFT, feet.kernel.xyz, feet.inFrame.xyz, feet.count);
      visitor.accept(feet);
    }
  }

  private double rootWeight(int index) {
    return weights == null ? 1 : Math.sqrt(weights[index]);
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
    feet.projector.project(block.xyz, feet.count, feet.residual, feet.slope);
  }

  private void load(int from, int to, Feet feet) {
    feet.count = to - from;
    for (int axis = 0; axis < 3; axis++) {
      Lanes.load(
          points.coordinates(axis),
          from,
          frame.centre.get(axis),
          feet.inFrame.xyz[axis],
          feet.count);
    }
    Lanes.transform(rows, NO_SHIFT, feet.inFrame.xyz, feet.kernel.xyz, feet.count);
    for (int k = 0; k < to - from; k++) {
      feet.index[k] = from + k;
    }
  }

  private void dropFarPoints(double limit, Feet feet) {
    double[] limits = feet.residual;
    Arrays.fill(limits, limit);
    for (int k = 0; weights != null && k < feet.count; k++) {
      limits[k] /= rootWeight(feet.index[k]);
    }
    feet.projector.remoteness(feet.kernel.xyz, limits, feet.count, feet.slope);
    feet.keepBelowOne(feet.slope, feet.kernel.xyz);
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
