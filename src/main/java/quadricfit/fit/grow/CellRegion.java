package quadricfit.fit.grow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Doubles;
import quadricfit.core.QuadricException;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.fit.engine.Fitter;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * The connected cells that one surface of a type explains, grown from a seed by fitting and
 * flooding in turn. Immutable.
 */
final class CellRegion {
  /** A region of this many cells is cut short, and is better grown on a coarser grid. */
  static final int MOST = 2000;

  private static final int FIRST = 16;
  private static final int FIT_SAMPLE = 250;
  private static final int MOST_ROUNDS = 25;
  private static final double GROWTH = 1.7;

  /** A round that grows the region by less than this factor is its last. */
  private static final double IDLE = 1.02;

  /** A cell may be so many times the median distance from the surface: 3.5 SD of normal noise. */
  private static final double MEDIANS = 5.2;

  /** The range of that tolerance in cell sides. Curvature alone moves a centroid by the least. */
  private static final double LEAST_TOLERANCE = 0.04;

  private static final double MOST_TOLERANCE = 0.4;
  private static final double MOST_ANGLE = Math.toRadians(30);

  final Cells cells;
  final int[] members;
  final FitType type;
  final Surface surface;

  /** The members' median distance from the surface. */
  private final double spread;

  private CellRegion(Cells cells, int[] members, FitType type) {
    this.cells = cells;
    this.members = members;
    this.type = type;
    int[] some =
        Arrays.stream(Points.sampleIndices(members.length, FIT_SAMPLE))
            .map(i -> members[i])
            .toArray();
    Points sample =
        Points.of(Arrays.stream(some).mapToObj(cells::centroid).collect(Collectors.toList()));
    surface =
        quickFit(sample.withWeights(Arrays.stream(some).mapToDouble(cells::count).toArray()), type);
    spread = medianDistance(sample, surface);
  }

  /** Null if no surface of the type runs through the seed's cell. */
  static @Nullable CellRegion grown(Cells cells, int seed, FitType type) {
    int[] members =
        flood(
            cells,
            seed,
            cell -> cells.normal(cell).lineAngle(cells.normal(seed)) < 1.5 * MOST_ANGLE,
            FIRST);
    CellRegion region = null;
    try {
      for (int round = 0; round < MOST_ROUNDS && members.length >= FIRST / 2; round++) {
        boolean idle = region != null && members.length < IDLE * region.members.length;
        region = new CellRegion(cells, members, type);
        if (idle || members.length == MOST) {
          break;
        }
        members =
            flood(cells, seed, region::accepts, (int) Math.min(MOST, GROWTH * members.length));
      }
    } catch (QuadricException degenerate) {
      return null;
    }
    return members.length >= FIRST / 2 ? region : null;
  }

  static Surface quickFit(Points points, FitType type) {
    return Fitter.bare(points, new FitOptions(type).method(FitMethod.DIRECT));
  }

  static double medianDistance(Points points, Surface surface) {
    return Doubles.quantile(
        IntStream.range(0, points.size())
            .mapToDouble(i -> Math.abs(surface.distance(points.get(i))))
            .toArray(),
        0.5);
  }

  private boolean accepts(int cell) {
    // A fit to few cells follows their noise, and so looks closer than it is.
    double wanted = MEDIANS * spread * (1 + (double) FIRST / members.length);
    double tolerance =
        Math.max(LEAST_TOLERANCE * cells.side, Math.min(MOST_TOLERANCE * cells.side, wanted));
    Vec at = cells.centroid(cell);
    Vec foot = surface.foot(at);
    return foot.distance(at) <= tolerance
        && surface.normal(foot).lineAngle(cells.normal(cell)) <= MOST_ANGLE;
  }

  /** The connected cells that pass the test, outwards from those around the seed, up to a count. */
  private static int[] flood(Cells cells, int seed, IntPredicate accepts, int limit) {
    BitSet seen = new BitSet();
    int[] found = new int[limit];
    int count = 0;
    for (int head = -1; head < count && count < limit; head++) {
      for (int cell : cells.around(head < 0 ? seed : found[head])) {
        if (count < limit && !seen.get(cell)) {
          seen.set(cell);
          if (accepts.test(cell)) {
            found[count++] = cell;
          }
        }
      }
    }
    return Arrays.copyOf(found, count);
  }
}
