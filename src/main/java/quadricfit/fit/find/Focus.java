package quadricfit.fit.find;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Where a search for one surface may start: at first around the given points, and then around the
 * surface that they are on. For one thread.
 */
final class Focus {
  private static final int SURROUNDINGS = 1200;

  private final int[] points;
  private final BitSet seeds;

  Focus(Graph graph, int[] points) {
    this.points = points;
    seeds = Graph.setOf(graph.flood(points, i -> true, points.length + SURROUNDINGS));
  }

  IntStream seeds() {
    return seeds.stream();
  }

  /** Whether it has most of the points. */
  boolean isOn(Segment segment) {
    BitSet members = Graph.setOf(segment.members);
    return 2 * Arrays.stream(points).filter(members::get).count() > points.length;
  }

  void widen(Segment segment, Graph graph) {
    seeds.or(graph.widened(segment.members));
  }
}
