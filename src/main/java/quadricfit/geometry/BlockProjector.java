package quadricfit.geometry;

import java.util.Arrays;
import quadricfit.core.Matrices;

/**
 * {@link FootSolver}'s iteration for a block of points at once. Each loop handles one axis and is
 * small enough for the JIT compiler to turn into vector instructions. For one thread.
 */
public final class BlockProjector {
  private static final int MAX_ROUNDS = 6;

  /** A relative step below this leaves only rounding, since Newton's method squares it. */
  private static final double SETTLED = 3e-8;

  private final FootSolver solver;
  private final double[] k;
  private final double[] b;
  private final double constant;
  private final double largestK;
  private final double[] t;
  private final double[] value;
  private final double[] fall;
  private final int[] hard;

  /** Takes a quadric without mixed terms, and the most points of a block. */
  public BlockProjector(Quadric quadric, int capacity) {
    solver = new FootSolver(quadric);
    k = quadric.squares().toArray();
    b = quadric.linear().times(0.5).toArray();
    constant = quadric.get(0);
    largestK = Math.abs(k[Matrices.largest(k)]);
    t = new double[capacity];
    value = new double[capacity];
    fall = new double[capacity];
    hard = new int[capacity];
  }

  /**
   * Replaces points with their feet, and gives each one's signed distance and the gradient's length
   * at its foot.
   */
  public void project(double[][] xyz, int count, double[] distance, double[] slope) {
    int unsettled = iterate(xyz, count);
    double[] e = new double[3];
    // The few points that are far away or near a centre of curvature wait in the spare arrays.
    for (int n = 0; n < unsettled; n++) {
      int i = hard[n];
      double own = solver.solve(xyz[0][i], xyz[1][i], xyz[2][i], e);
      for (int axis = 0; axis < 3; axis++) {
        xyz[axis][i] -= own * e[axis];
      }
      t[i] = 0;
      value[n] = own;
    }
    Arrays.fill(slope, 0, count, 0);
    for (int axis = 0; axis < 3; axis++) {
      move(xyz[axis], t, slope, count, k[axis], b[axis]);
    }
    for (int n = 0; n < unsettled; n++) {
      t[hard[n]] = value[n];
    }
    measure(t, distance, slope, count);
  }

  /** Finds t for most points, and lists the others. */
  private int iterate(double[][] xyz, int count) {
    Arrays.fill(t, 0, count, 0);
    int unsettled = count;
    for (int round = 0; round < MAX_ROUNDS && unsettled > count / 32; round++) {
      Arrays.fill(value, 0, count, constant);
      Arrays.fill(fall, 0, count, 0);
      for (int axis = 0; axis < 3; axis++) {
        addAxis(xyz[axis], t, value, fall, count, k[axis], b[axis]);
      }
      advance(t, value, fall, count);
      if (round >= 2 || largestK == 0) {
        unsettled = listUnsettled(count);
      }
    }
    return unsettled;
  }

  private int listUnsettled(int count) {
    int unsettled = 0;
    for (int i = 0; i < count; i++) {
      if (!(Math.abs(value[i]) * largestK < SETTLED && Math.abs(t[i]) * largestK < 0.7)) {
        hard[unsettled++] = i;
      }
    }
    return unsettled;
  }

  /** Adds one axis's share of f at the trial foot, and of how fast f falls with t. */
  private static void addAxis(
      double[] p, double[] t, double[] value, double[] fall, int count, double k, double b) {
    for (int i = 0; i < count; i++) {
      double r = 1 / (1 + t[i] * k);
      double x = (p[i] - t[i] * b) * r;
      double e = k * x + b;
      value[i] += (e + b) * x;
      fall[i] += e * e * r;
    }
  }

  /** Takes Newton's step, and leaves it in place of the value. */
  private static void advance(double[] t, double[] value, double[] fall, int count) {
    for (int i = 0; i < count; i++) {
      double step = 0.5 * value[i] / fall[i];
      t[i] += step;
      value[i] = step;
    }
  }

  private static void move(double[] p, double[] t, double[] square, int count, double k, double b) {
    for (int i = 0; i < count; i++) {
      double x = (p[i] - t[i] * b) / (1 + t[i] * k);
      double e = k * x + b;
      p[i] = x;
      square[i] += e * e;
    }
  }

  private static void measure(double[] t, double[] distance, double[] slope, int count) {
    for (int i = 0; i < count; i++) {
      double half = Math.sqrt(slope[i]);
      distance[i] = t[i] * half;
      slope[i] = 2 * half;
    }
  }
}
