package quadricfit.fit.find;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/** A surface, its noise, and the points of a graph that lie on it. Immutable. */
final class Segment {
  /**
   * Growing takes points within so many standard deviations, and the final assignment within a few
   * more.
   */
  static final double DEVIATIONS = 2.8;

  static final double FINAL_DEVIATIONS = 3.8;

  /** A point's label if no surface has it. */
  static final int NONE = -1;

  /** Neighbours' residuals that correlate more than this are a pattern. */
  static final double PATTERNED = 0.35;

  /** Plain noise has a mean square of 1. */
  private static final double STRAINED = 1.5;

  private static final double TAILS = 6;
  private static final int PROBES = 200;

  final Primitive surface;
  final double noise;
  final int[] members;

  final Origin origin;

  /** How a segment came about. */
  enum Origin {
    GROWN,
    /** Among thinned points, so that it may have gaps that are none at its own scale. */
    COARSE,
    /** As a face of a segment that had swallowed several. */
    SPLIT
  }

  Segment(Primitive surface, double noise, int[] members, Origin origin) {
    this.surface = surface;
    this.noise = noise;
    this.members = members;
    this.origin = origin;
  }

  Segment with(int[] others) {
    return new Segment(surface, noise, others, origin);
  }

  Segment on(Primitive other, double itsNoise) {
    return new Segment(other, itsNoise, members, origin);
  }

  boolean isCoarse() {
    return origin == Origin.COARSE;
  }

  boolean isSplit() {
    return origin == Origin.SPLIT;
  }

  /** The correlation between the residuals of neighbours: 0 for noise, and near 1 for a pattern. */
  double pattern(Graph graph) {
    return pattern(graph, Integer.MAX_VALUE);
  }

  /** The same for so many of the nearest neighbours, which show a finer pattern. */
  double pattern(Graph graph, int nearest) {
    BitSet own = Graph.setOf(members);
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int k : Points.sampleIndices(members.length, PROBES)) {
      double here = surface.distance(graph.points.get(members[k]));
      for (int other :
          Arrays.copyOf(
              graph.adjacent[members[k]], Math.min(nearest, graph.adjacent[members[k]].length))) {
        if (own.get(other)) {
          double there = surface.distance(graph.points.get(other));
          products += here * there;
          squares += (here * here + there * there) / 2 + graph.exact * graph.exact / 9;
        }
      }
    }
    return products / squares;
  }

  /** A point's distance in standard deviations. */
  double miss(Vec point) {
    return Math.abs(surface.distance(point)) / noise;
  }

  /** The root mean square distance of its points from their centroid. */
  double radius(Graph graph) {
    Points sample = Points.of(graph.sample(members, PROBES));
    return sample.radiusAbout(sample.centroid());
  }

  /** Its members; and unless its noise is plain, the long tails that a scanner's noise has. */
  BitSet withTails(Graph graph) {
    BitSet own = Graph.setOf(members);
    if (isCoarse() || pattern(graph) > PATTERNED) {
      own.or(
          Graph.setOf(graph.flood(members, i -> miss(graph.points.get(i)) <= TAILS, graph.size())));
    }
    return own;
  }

  /** A point's negative log-likelihood, less a constant. */
  double cost(Vec point) {
    double miss = miss(point);
    return miss * miss / 2 + Math.log(noise);
  }

  /** For each of so many points, the number of its segment from 0, or {@link #NONE}. */
  static int[] labels(List<Segment> segments, int size) {
    int[] labels = new int[size];
    Arrays.fill(labels, NONE);
    IntStream.range(0, segments.size())
        .forEach(s -> Arrays.stream(segments.get(s).members).forEach(i -> labels[i] = s));
    return labels;
  }

  /**
   * The members that are off the surface together with their neighbours, as where it has taken half
   * of a small fillet.
   */
  BitSet strained(Graph graph) {
    BitSet own = Graph.setOf(members);
    BitSet strained = new BitSet();
    for (int i : isCoarse() ? new int[0] : members) {
      double squares =
          Arrays.stream(graph.adjacent[i])
              .filter(own::get)
              .mapToDouble(
                  other -> Math.pow(Math.min(DEVIATIONS, miss(graph.points.get(other))), 2))
              .average()
              .orElse(0);
      strained.set(i, squares > STRAINED);
    }
    return strained;
  }
}
