package quadricfit.fit.grow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Chunks;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Ranking;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * Finds the surface that a point lies on, with no type given: what a click selects.
 *
 * <p>In a cloud, each common type is grown on ever coarser grids. On a grid finer than the noise, a
 * region ends at the first lump; on too coarse a one, it takes in its neighbours and grows thick.
 * The winner maximises n log(t / s), the description that it saves: n points with a spread of s,
 * against a spread t that would be no surface at all.
 */
public final class SurfacePicker {
  /** The types, each with a discount for the ease with which it passes through any points. */
  private static final Map<FitType, Double> TYPES = new LinkedHashMap<>();

  static {
    TYPES.put(FitType.of(Shape.PLANE), 1.0);
    TYPES.put(FitType.of(Shape.SPHERE), 0.95);
    TYPES.put(FitType.of(Shape.CIRCULAR_CYLINDER), 0.93);
    TYPES.put(FitType.of(Shape.CIRCULAR_CONE), 0.8);
    TYPES.put(FitType.ANY_QUADRIC, 0.7);
  }

  /**
   * The finest cells are this share of the distance to that neighbour, and hold about four points.
   */
  private static final double FINEST = 0.65;

  private static final int NEIGHBOUR = 30;
  private static final double COARSER = 1.6;

  /** Exact points are taken to spread by this share of the finest cells. */
  private static final double EXACT = 3e-4;

  /** A grid with fewer cells shows no shapes, and a region with fewer may be a lump of noise. */
  private static final int FEWEST_CELLS = 40;

  /** A region whose spread is below this share of its radius shows how little noise there is. */
  private static final double THIN = 0.02;

  /** t is at most this share of the region's radius, and so many times the least such noise. */
  private static final double SOLID = 0.1;

  private static final double NO_SURFACE = 6;

  /** The search ends after so many grids that give nothing better. */
  private static final int PATIENCE = 2;

  /** A region must hold this share of the seed's neighbours, or it only passes nearby. */
  private static final double AT_SEED = 0.6;

  /**
   * A floor saves more than the ball on it. So another surface, of which the best holds less than
   * this share, wins if the seed's surroundings follow it better, and it is thin or has the next
   * share of the best's points.
   */
  private static final double SAME = 0.7;

  private static final double RIVAL = 0.25;
  private static final int SURROUNDINGS = 300;

  private SurfacePicker() {}

  /**
   * The indices of the surface at a position, rising.
   *
   * @param points finite; a mesh must have each vertex once
   */
  public static int[] at(Points points, Vec position, Progress progress) {
    if (points.isMesh()) {
      return new RegionGrower(points, new FitOptions(FitType.AUTO).progress(progress))
          .growFrom(Collections.singletonList(position))
          .residuals()
          .inlierIndices();
    }
    double[] distances = Chunks.map(points.size(), i -> points.get(i).distance(position));
    int seed =
        IntStream.range(0, distances.length)
            .reduce(0, (a, b) -> distances[b] < distances[a] ? b : a);
    Vec centre = points.get(seed);
    double[] around = Chunks.map(points.size(), i -> points.get(i).distance(centre));
    int[] neighbours = nearest(around, NEIGHBOUR);
    int[] local = nearest(around, Math.min(SURROUNDINGS, points.size() / 20 + NEIGHBOUR));
    double side = FINEST * Arrays.stream(neighbours).mapToDouble(i -> around[i]).max().orElse(1);
    if (distances[seed] > side) {
      throw new QuadricException(
          "The region's position " + position + " is on no surface of " + points.label() + ".");
    }
    Cells cells = new Cells(points, centre, side);
    if (cells.size() < FEWEST_CELLS) {
      return IntStream.range(0, points.size()).toArray();
    }
    List<PointRegion> found = new ArrayList<>();
    PointRegion best = null;
    for (int idle = 0;
        idle < PATIENCE && cells.size() >= FEWEST_CELLS;
        cells = new Cells(points, centre, COARSER * cells.side)) {
      progress.report(best == null ? 0 : best.count / points.size());
      grown(points, cells, cells.ofPoint[seed], EXACT * side).stream()
          .filter(own -> own.isOneSurface() && own.shareOf(neighbours) >= AT_SEED)
          .forEach(found::add);
      best = best(found, local);
      idle = best == null || !isSound(best) || best.region.cells.equals(cells) ? 0 : idle + 1;
    }
    if (best == null) {
      throw new QuadricException(
          "No surface runs through that point. Draw an outline around the object instead.");
    }
    return best.indices();
  }

  /** A region of each type, until one can grow no more. */
  private static List<PointRegion> grown(
      Points points, Cells cells, int start, double leastSpread) {
    List<PointRegion> regions = new ArrayList<>();
    for (FitType type : TYPES.keySet()) {
      CellRegion region = CellRegion.grown(cells, start, type);
      if (region != null) {
        regions.add(new PointRegion(points, region, leastSpread));
        if (region.members.length == Math.min(CellRegion.MOST, cells.size())) {
          break;
        }
      }
    }
    return regions;
  }

  private static boolean isSound(PointRegion found) {
    return found.region.members.length >= FEWEST_CELLS && found.spread < THIN * found.radius;
  }

  /** So many points beyond the seed and its copies. */
  private static int[] nearest(double[] distances, int count) {
    double reach =
        Arrays.stream(distances)
            .filter(distance -> distance > 0)
            .sorted()
            .limit(count)
            .max()
            .orElse(0);
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] > 0 && distances[i] <= reach)
        .toArray();
  }

  private static @Nullable PointRegion best(List<PointRegion> all, int[] surroundings) {
    // Some surface passes through any few cells, so those count only for want of more.
    int needed =
        Math.min(
            FEWEST_CELLS,
            all.stream().mapToInt(each -> each.region.members.length).max().orElse(0));
    List<PointRegion> found =
        all.stream()
            .filter(each -> each.region.members.length >= needed)
            .collect(Collectors.toList());
    double least =
        found.stream()
            .filter(SurfacePicker::isSound)
            .mapToDouble(each -> each.spread)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    ToDoubleFunction<PointRegion> saved =
        each ->
            TYPES.getOrDefault(each.region.type, 1.0)
                * each.count
                * Math.log(Math.min(NO_SURFACE * least, SOLID * each.radius) / each.spread);
    PointRegion best = null;
    for (PointRegion other : Ranking.lowestFirst(found, each -> -saved.applyAsDouble(each))) {
      boolean rival =
          best != null
              && (isSound(other) || other.count > RIVAL * best.count)
              && saved.applyAsDouble(other) > 0
              && best.shareOf(other) < SAME
              && other.misfit(surroundings) < best.misfit(surroundings);
      best = best == null || rival ? other : best;
    }
    return best;
  }
}
