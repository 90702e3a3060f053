package quadricfit.fit.model;

import java.util.Arrays;
import quadricfit.core.Chunks;
import quadricfit.core.Eigen;
import quadricfit.core.Lanes;
import quadricfit.core.Matrices;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Vec;
import quadricfit.points.Channel;
import quadricfit.points.Points;

/**
 * The weighted moments of degree up to four. They hold all that an algebraic fit needs from the
 * points, and they add, so threads and streams can merge them.
 */
public final class Moments {
  /** For two of the ten monomials, which sum holds their product. */
  private static final int[][] PRODUCT = products();

  private final double[] sums;

  /** Takes sums in the order of {@link MomentKernel}; any further entries are ignored. */
  public Moments(double[] sums) {
    this.sums = sums;
  }

  /** One threaded pass over the points. */
  public static Moments of(Points points, UnitFrame frame) {
    double[] weights = points.channel(Channel.WEIGHT);
    double[][] xyz = {points.coordinates(0), points.coordinates(1), points.coordinates(2)};
    if (weights == null) {
      return new Moments(
          Chunks.sum(points.size(), (from, to) -> PlainMomentKernel.sums(xyz, from, to, frame)));
    }
    return new Moments(
        Chunks.sum(
            points.size(),
            (from, to) -> {
              double[] part = new double[MomentKernel.SUMS];
              MomentKernel block = new MomentKernel(to - from);

              for (int start = from; start < to; start += Lanes.BLOCK) {
                int count = Math.min(Lanes.BLOCK, to - start);
                load(xyz[0], start, count, frame.centre.x, frame.unit, block.x);
                load(xyz[1], start, count, frame.centre.y, frame.unit, block.y);
                load(xyz[2], start, count, frame.centre.z, frame.unit, block.z);
                System.arraycopy(weights, start, block.weight, 0, count);
                block.addTo(part, count);
              }
              return part;
            }));
  }

  private static void load(
      double[] source, int start, int count, double centre, double unit, double[] target) {
    System.arraycopy(source, start, target, 0, count);
    double scale = 1 / unit;
    for (int i = 0; i < count; i++) {
      target[i] = (target[i] - centre) * scale;
    }
  }

  public Moments plus(Moments other) {
    double[] total = Arrays.copyOf(sums, MomentKernel.SUMS);
    Matrices.addScaled(total, 1, other.sums);
    return new Moments(total);
  }

  /** The same points' moments in another frame. */
  public Moments reframed(UnitFrame from, UnitFrame to) {
    Vec step = new Vec(1, 1, 1).times(from.unit / to.unit);
    double[][] monomials = Matrices.identity(Quadric.TERMS);
    for (int i = 0; i < monomials.length; i++) {
      monomials[i] =
          new Quadric(monomials[i])
              .substitute(
                  Vec.X.times(step), Vec.Y.times(step), Vec.Z.times(step), to.toUnit(from.centre))
              .coefficients();
    }
    double[][] scatter = Matrices.restrict(scatter(), monomials);
    double[] result = new double[MomentKernel.SUMS];
    for (int i = 0; i < Quadric.TERMS; i++) {
      for (int j = 0; j < Quadric.TERMS; j++) {
        result[PRODUCT[i][j]] = scatter[i][j] * sums[0];
      }
    }
    return new Moments(result);
  }

  public Vec centroid() {
    return Vec.at(sums, 1).times(1 / sums[0]);
  }

  /** The variances along the principal axes, largest first, and those axes. */
  public Eigen spread() {
    double[][] covariance = Matrices.zeros(3, 3);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        covariance[i][j] =
            (sums[PRODUCT[1 + i][1 + j]] - sums[1 + i] * sums[1 + j] / sums[0]) / sums[0];
      }
    }
    return Eigen.of(covariance);
  }

  /** M, for which qᵀMq is the mean of f². */
  public double[][] scatter() {
    double[][] scatter = Matrices.zeros(Quadric.TERMS, Quadric.TERMS);
    double scale = 1 / sums[0];
    for (int i = 0; i < Quadric.TERMS; i++) {
      for (int j = 0; j < Quadric.TERMS; j++) {
        scatter[i][j] = sums[PRODUCT[i][j]] * scale;
      }
    }
    return scatter;
  }

  /** N, for which qᵀNq is the mean of |∇f|². */
  public double[][] gradientScatter() {
    return gradientScatter(new Vec(1, 1, 1));
  }

  /** The same, with the gradient's components weighted by the variances along x, y and z. */
  public double[][] gradientScatter(Vec variances) {
    // For each axis, the monomials whose derivatives are multiples of 1, x, y and z.
    int[][] terms = {{1, 4, 7, 8}, {2, 7, 5, 9}, {3, 8, 9, 6}};
    double[][] result = Matrices.zeros(Quadric.TERMS, Quadric.TERMS);
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
          result[terms[axis][i]][terms[axis][j]] +=
              (i == axis + 1 ? 2 : 1)
                  * (j == axis + 1 ? 2 : 1)
                  * sums[PRODUCT[i][j]]
                  / sums[0]
                  * variances.get(axis);
        }
      }
    }
    return result;
  }

  private static int[][] products() {
    int[] exponents = Arrays.stream(MomentKernel.EXPONENTS).mapToInt(Integer::parseInt).toArray();
    int[][] products = new int[Quadric.TERMS][Quadric.TERMS];
    for (int i = 0; i < Quadric.TERMS; i++) {
      for (int j = 0; j < Quadric.TERMS; j++) {
        for (int k = 0; k < exponents.length; k++) {
          if (exponents[k] == exponents[i] + exponents[j]) {
            products[i][j] = k;
          }
        }
      }
    }
    return products;
  }
}
