package quadricfit.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import quadricfit.core.Matrices;

/**
 * The share of a closed surface, or of the turn about an open one's axis, that points cover. A gap
 * counts only if it is wider than so many points would leave by chance, so that a few points all
 * round cover the whole.
 */
public final class Coverage {
  /** More points than this tell no more. */
  public static final int SAMPLE = 400;

  private static final double TURN = 2 * Math.PI;

  /**
   * Random points leave a gap that is this much wider than the usual largest, in e-folds, 1 time in
   * 20.
   */
  private static final double CHANCE = 3;

  /** Points within this angle, round an axis and on a sphere, count once: a clump fills no gaps. */
  private static final double SAME_TURN = 0.01;

  private static final double SAME_PLACE = 0.06;

  /** Directions spread evenly over the sphere. */
  private static final double[][] PROBES = spiral(400);

  private Coverage() {}

  /** From 0 to 1; NaN for a shape that goes round no axis. */
  public static double of(Surface surface, List<Vec> points) {
    Chart chart = new Chart(surface);
    if (!chart.goesRound() || points.isEmpty()) {
      return Double.NaN;
    }
    List<Vec> feet =
        points.stream()
            .map(point -> surface.localFoot(surface.pose().toLocal(point)))
            .collect(Collectors.toList());
    return surface.shape().equation() == Equation.ELLIPSOID
        ? ofEllipsoid(Vec.at(surface.sizes(), 0), feet)
        : ofTurn(feet.stream().mapToDouble(foot -> chart.locate(foot).x).sorted().toArray());
  }

  private static double ofTurn(double[] angles) {
    double places =
        (double)
            Arrays.stream(angles)
                .mapToLong(angle -> Math.round(angle / SAME_TURN))
                .distinct()
                .count();
    double usual = TURN / places;
    double widest = Math.min(TURN / 2, usual * (Math.log(places) + CHANCE));
    double covered = TURN;
    for (int i = 0; i < angles.length; i++) {
      double gap =
          i == 0 ? angles[0] + TURN - angles[angles.length - 1] : angles[i] - angles[i - 1];
      covered -= gap > widest ? gap - (TURN - gap) / places : 0;
    }
    return covered / TURN;
  }

  /**
   * On the sphere that the ellipsoid is stretched from: all but the large empty caps, by true area.
   */
  private static double ofEllipsoid(Vec sizes, List<Vec> feet) {
    Vec shrink = new Vec(1 / sizes.x, 1 / sizes.y, 1 / sizes.z);
    double[][] directions = Matrices.zeros(3, feet.size());
    for (int i = 0; i < feet.size(); i++) {
      for (int axis = 0; axis < 3; axis++) {
        directions[axis][i] = feet.get(i).get(axis) * shrink.get(axis);
      }
    }
    double places =
        (double) feet.stream().mapToDouble(foot -> cell(foot.times(shrink))).distinct().count();
    // The cosine of a cap's radius is 1 less twice its share of the sphere.
    double widest = Math.max(0.2, 1 - 2 * (Math.log(PROBES[0].length) + CHANCE) / places);
    boolean[] bare = new boolean[PROBES[0].length];
    for (int probe = 0; probe < bare.length; probe++) {
      double nearest = -1;
      for (int i = 0; i < feet.size() && nearest < widest; i++) {
        nearest = Math.max(nearest, cosine(probe, directions, i));
      }
      if (nearest < widest) {
        // An empty cap reaches in between the outermost points, by about half their spacing.
        double rim = Math.cos(Math.acos(nearest) - 1 / Math.sqrt(feet.size()));
        for (int other = 0; other < bare.length; other++) {
          bare[other] |= cosine(probe, PROBES, other) > rim;
        }
      }
    }
    double covered = 0;
    double whole = 0;
    for (int probe = 0; probe < bare.length; probe++) {
      double area =
          new Vec(PROBES[0][probe], PROBES[1][probe], PROBES[2][probe]).times(shrink).norm();
      whole += area;
      covered += bare[probe] ? 0 : area;
    }
    return covered / whole;
  }

  private static double cell(Vec direction) {
    return Math.rint(direction.x / SAME_PLACE)
        + 1e3 * Math.rint(direction.y / SAME_PLACE)
        + 1e6 * Math.rint(direction.z / SAME_PLACE);
  }

  private static double cosine(int probe, double[][] directions, int index) {
    return PROBES[0][probe] * directions[0][index]
        + PROBES[1][probe] * directions[1][index]
        + PROBES[2][probe] * directions[2][index];
  }

  private static double[][] spiral(int count) {
    double[][] directions = Matrices.zeros(3, count);
    for (int i = 0; i < count; i++) {
      double z = (2 * i + 1.0) / count - 1;
      double angle = i * Math.PI * (3 - Math.sqrt(5));
      directions[0][i] = Math.sqrt(1 - z * z) * Math.cos(angle);
      directions[1][i] = Math.sqrt(1 - z * z) * Math.sin(angle);
      directions[2][i] = z;
    }
    return directions;
  }
}
