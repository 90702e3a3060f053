package quadricfit.sim;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import quadricfit.core.Matrices;
import quadricfit.geometry.Vec;

/** Models of a real surface's departure from its quadric: random fields of unit RMS in space. */
public enum Relief {
  /** A normal field with correlation exp(-d² / 2 length²). */
  SMOOTH,
  /** Scattered bumps and dents whose width is the length. */
  BUMPS,
  /** Four octaves from twice the length down, each 0.6 times as high as the one before. */
  ROUGH,
  /** A few plane waves with wavelengths near 2π lengths. */
  WAVES;

  public ToDoubleFunction<Vec> field(Sim sim, double length) {
    if (this == BUMPS) {
      return bumps(sim, length);
    }
    int count = this == WAVES ? 8 : 80;
    Vec[] waves = new Vec[count];
    double[] heights = new double[count];
    for (int i = 0; i < count; i++) {
      waves[i] =
          switch (this) {
            case WAVES -> sim.gaussian().unit().times(sim.uniform(0.7, 1.4) / length);
            case ROUGH -> sim.gaussian().times((1 << i % 4) / (2 * length));
            default -> sim.gaussian().times(1 / length);
          };
      heights[i] = this == ROUGH ? Math.pow(0.6, i % 4) : 1;
    }
    double[] phases = sim.random.doubles(count, 0, 2 * Math.PI).toArray();
    double scale = Math.sqrt(2 / Matrices.dot(heights, heights));
    return point -> {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += heights[i] * FastMath.cos(waves[i].dot(point) + phases[i]);
      }
      return scale * sum;
    };
  }

  /** One bump in each cube of a lattice, so that a point need only ask the cubes around it. */
  private static ToDoubleFunction<Vec> bumps(Sim sim, double length) {
    long seed = sim.random.nextLong();
    double side = 3 * length;
    Vec shift = sim.gaussian().times(side);
    return point -> {
      Vec p = point.plus(shift).times(1 / side);
      double sum = 0;
      for (int i = 0; i < 27; i++) {
        Vec cube =
            new Vec(
                Math.floor(p.x) + i % 3 - 1,
                Math.floor(p.y) + i / 3 % 3 - 1,
                Math.floor(p.z) + i / 9 - 1);
        SplittableRandom own = new SplittableRandom(seed + (long) cube.dot(new Vec(1, 1e4, 1e8)));
        Vec offset =
            cube.plus(new Vec(own.nextDouble(), own.nextDouble(), own.nextDouble())).minus(p);
        sum += (own.nextBoolean() ? 1 : -1) * Math.exp(-4.5 * offset.dot(offset));
      }
      return sum * Math.sqrt(27 / Math.pow(Math.PI, 1.5));
    };
  }
}
