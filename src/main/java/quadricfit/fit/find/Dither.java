package quadricfit.fit.find;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import quadricfit.core.Doubles;
import quadricfit.points.Points;

/**
 * Seeded noise that blurs what only comes from how the data was made. The terraces of voxels or of
 * a depth camera are exactly flat, and would pass for planes.
 */
final class Dither {
  /** Noise of this share of their step blurs terraces. */
  private static final double SHARE = 0.27;

  /** Coordinates that repeat this often on average have been rounded. */
  private static final int POINTS_PER_LEVEL = 4;

  private static final int FEWEST_LEVELS = 5;
  private static final int FEWEST_DEPTHS = 12;

  /** Most steps must be within this factor of the next, which lets them widen with depth. */
  private static final double EVEN = 1.1;

  private Dither() {}

  /** The bare positions, shaken off a lattice in all three axes, or off levels in one. */
  static Points offLevels(Points points) {
    Points sample = points.sample(Probe.MOST);
    double[][] levels = new double[3][];
    Arrays.setAll(
        levels, axis -> Arrays.stream(sample.coordinates(axis)).sorted().distinct().toArray());
    int[] rounded =
        IntStream.range(0, 3)
            .filter(axis -> POINTS_PER_LEVEL * levels[axis].length <= sample.size())
            .toArray();
    boolean even = Arrays.stream(rounded).allMatch(axis -> isEven(levels[axis]));
    boolean isLattice =
        even && rounded.length == 3 && Arrays.stream(levels).allMatch(Dither::hasOneStep);
    boolean isDepth = even && rounded.length == 1 && levels[rounded[0]].length >= FEWEST_DEPTHS;
    Random random = new Random(1);
    double[][] moved = {points.coordinates(0), points.coordinates(1), points.coordinates(2)};
    for (int axis : isLattice || isDepth ? rounded : new int[0]) {
      moved[axis] =
          Arrays.stream(moved[axis])
              .map(value -> value + SHARE * stepAt(levels[axis], value) * random.nextGaussian())
              .toArray();
    }
    return Points.wrap(moved[0], moved[1], moved[2]);
  }

  /** The bare positions, with the same noise everywhere. */
  static Points by(Points points, double sigma) {
    Random random = new Random(1);
    double[][] moved = new double[3][];
    Arrays.setAll(
        moved,
        axis ->
            Arrays.stream(points.coordinates(axis))
                .map(value -> value + sigma * random.nextGaussian())
                .toArray());
    return Points.wrap(moved[0], moved[1], moved[2]);
  }

  private static boolean isEven(double[] levels) {
    double[] steps = steps(levels);
    return levels.length >= FEWEST_LEVELS
        && Doubles.quantile(
                IntStream.range(1, steps.length)
                    .mapToDouble(i -> Math.max(steps[i] / steps[i - 1], steps[i - 1] / steps[i]))
                    .toArray(),
                0.6)
            < EVEN;
  }

  /** The levels of a finely meshed cylinder are even too, but close up at its sides. */
  private static boolean hasOneStep(double[] levels) {
    return Doubles.quantile(steps(levels), 0.6) < EVEN * Doubles.quantile(steps(levels), 0.1);
  }

  private static double[] steps(double[] levels) {
    return IntStream.range(1, levels.length).mapToDouble(i -> levels[i] - levels[i - 1]).toArray();
  }

  /** The least of the steps nearby, since some levels are empty. */
  private static double stepAt(double[] levels, double value) {
    int at = Math.min(levels.length - 1, Math.abs(Arrays.binarySearch(levels, value) + 1));
    double step = Double.POSITIVE_INFINITY;
    for (int i = Math.max(1, at - 2); i <= Math.min(levels.length - 1, at + 2); i++) {
      step = Math.min(step, levels[i] - levels[i - 1]);
    }
    return step;
  }
}
