package quadricfit.fit.find;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.Doubles;
import quadricfit.core.Progress;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * The points that a search runs on, which stand for a cloud: few enough to be quick, and thinned
 * until a tracker's streaks or a scanner's lines no longer pass for surfaces.
 */
final class Probe {
  static final int MOST = 24_000;

  /** Points are thinned until this share of them has neighbours in two directions. */
  private static final double WIDE = 0.95;

  private static final int FEWEST_THINNED = 400;

  final Graph graph;

  /** Whether the graph has every point, in order. */
  final boolean isWhole;

  /** Whether streaks made it coarser than its size alone would. */
  final boolean isThinned;

  Probe(Points points, Progress progress) {
    Graph sampled = new Graph(points.sample(MOST), progress);
    Graph thinned = sampled;
    double side = Doubles.quantile(sampled.reach, 0.5);
    while (thinned.size() > 2 * FEWEST_THINNED
        && side > 0
        && thinned.wideShare(IntStream.range(0, thinned.size()).toArray()) < WIDE) {
      thinned = new Graph(sampled.points.subset(thinned(sampled.points, side, 1)), progress);
      side *= 1.5;
    }
    graph = thinned;
    isWhole = graph.size() == points.size();
    isThinned = graph.size() < sampled.size();
  }

  /** At most so many points from each cube, at random, so that the noise keeps its distribution. */
  static int[] thinned(Points points, double side, int perCube) {
    Map<List<Long>, Integer> counts = new HashMap<>();
    Vec first = points.get(0);
    List<Integer> order = IntStream.range(0, points.size()).boxed().collect(Collectors.toList());
    Collections.shuffle(order, new Random(1));
    IntStream.Builder kept = IntStream.builder();
    for (int i : order) {
      Vec at = points.get(i).minus(first).times(1 / side);
      if (counts.merge(
              Arrays.asList(Math.round(at.x), Math.round(at.y), Math.round(at.z)), 1, Integer::sum)
          <= perCube) {
        kept.add(i);
      }
    }
    return kept.build().sorted().toArray();
  }
}
