package quadricfit.fit.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import quadricfit.core.Chunks;
import quadricfit.core.Doubles;
import quadricfit.core.Progress;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Vec;
import quadricfit.points.Neighbours;
import quadricfit.points.Points;

/** Points, and who is next to whom. For one thread. */
final class Graph {
  private static final int NEIGHBOURS = 12;

  private static final double EXACT = 2e-5;

  /** Neighbours are wide if their variance across is at least this share of that along. */
  private static final double LEAST_WIDTH = 0.16;

  private static final int PROBES = 40;

  final Points points;

  /** Each point's nearest neighbours, nearest first, and then those that have it among theirs. */
  final int[][] adjacent;

  /** The distance to the farthest of its nearest neighbours. */
  final double[] reach;

  /** The distance from their centroid within which most of the points lie. */
  final double radius;

  /** The noise of exact points, which still have their rounding. */
  final double exact;

  private final Neighbours tree;

  /** The search in which each point was last seen. */
  private final int[] seen;

  private final int[] queue;
  private int search;

  Graph(Points points, Progress progress) {
    this.points = points;
    Vec middle = points.centroid();
    radius = Doubles.quantile(Chunks.map(points.size(), i -> points.get(i).distance(middle)), 0.7);
    exact = EXACT * radius;
    tree = new Neighbours(points);
    int[][] nearest = tree.nearest(points, NEIGHBOURS + 1, progress);
    reach = new double[points.size()];
    Arrays.setAll(
        reach, i -> points.get(i).distance(points.get(nearest[i][nearest[i].length - 1])));
    IntStream.Builder[] lists = new IntStream.Builder[points.size()];
    Arrays.setAll(lists, i -> IntStream.builder());
    for (int i = 0; i < lists.length; i++) {
      Arrays.stream(nearest[i]).forEach(lists[i]);
    }
    for (int i = 0; i < lists.length; i++) {
      for (int other : nearest[i]) {
        // A stray point far from a dense surface is no bridge for it.
        if (points.get(i).distance(points.get(other)) > reach[other]
            && points.get(i).distance(points.get(other)) < 3 * reach[other]) {
          lists[other].add(i);
        }
      }
    }
    adjacent = new int[lists.length][];
    Arrays.setAll(adjacent, i -> lists[i].build().filter(other -> other != i).toArray());
    seen = new int[lists.length];
    queue = new int[lists.length];
  }

  int size() {
    return points.size();
  }

  int nearest(Vec position) {
    return tree.nearest(position, 1)[0];
  }

  /** For each of some other points, the nearest of these. */
  int[] nearestTo(Points others, Progress progress) {
    return Arrays.stream(tree.nearest(others, 1, progress)).mapToInt(one -> one[0]).toArray();
  }

  /**
   * The starts and all that is connected to them, as far as it passes the test, outwards and up to
   * a count.
   */
  int[] flood(int[] starts, IntPredicate accepts, int limit) {
    search++;
    int count = 0;
    for (int head = -1; head < count && count < limit; head++) {
      for (int index : head < 0 ? starts : adjacent[queue[head]]) {
        if (count < limit && seen[index] != search) {
          seen[index] = search;
          if (accepts.test(index)) {
            queue[count++] = index;
          }
        }
      }
    }
    return Arrays.copyOf(queue, count);
  }

  /**
   * So many of the points that pass the test, near a seed and connected to it through such, nearest
   * first.
   */
  int[] patch(int seed, IntPredicate accepts, int count) {
    Vec centre = points.get(seed);
    int[] around = flood(new int[] {seed}, accepts, 2 * count);
    long[] sorted = new long[around.length];
    Arrays.setAll(
        sorted,
        i ->
            (long) Float.floatToIntBits((float) points.get(around[i]).distance(centre)) << 32
                | around[i]);
    Arrays.sort(sorted);
    return Arrays.stream(sorted).limit(count).mapToInt(both -> (int) both).toArray();
  }

  /** These points and their neighbours. */
  BitSet widened(int[] members) {
    BitSet wider = setOf(members);
    Arrays.stream(members).forEach(i -> Arrays.stream(adjacent[i]).forEach(wider::set));
    return wider;
  }

  /** For each point, the numbers of the segments that it or a neighbour is in. */
  int[][] segmentsBeside(List<Segment> segments) {
    int[] labels = Segment.labels(segments, size());
    return IntStream.range(0, size())
        .mapToObj(
            i ->
                IntStream.concat(IntStream.of(i), Arrays.stream(adjacent[i]))
                    .map(j -> labels[j])
                    .filter(s -> s != Segment.NONE)
                    .distinct()
                    .toArray())
        .toArray(int[][]::new);
  }

  static BitSet setOf(int[] indices) {
    BitSet set = new BitSet();
    Arrays.stream(indices).forEach(set::set);
    return set;
  }

  /**
   * The share of these points whose neighbours among them spread in two directions, and not along a
   * line.
   */
  double wideShare(int[] members) {
    BitSet own = setOf(members);
    int[] probes = Points.sampleIndices(members.length, Math.max(PROBES, members.length / 100));
    double wide = 0;
    for (int k : probes) {
      int at = members[k];
      List<Vec> around =
          sample(
              IntStream.concat(IntStream.of(at), Arrays.stream(adjacent[at]).filter(own::get))
                  .toArray(),
              size());
      Pose axes = Primitive.axesOf(around);
      double length = around.stream().mapToDouble(p -> Math.pow(axes.toLocal(p).x, 2)).sum();
      wide +=
          around.stream().mapToDouble(p -> Math.pow(axes.toLocal(p).y, 2)).sum()
                  > LEAST_WIDTH * length
              ? 1
              : 0;
    }
    return wide / probes.length;
  }

  /** At most so many of these points, spread over them. */
  List<Vec> sample(int[] indices, int count) {
    int size = Math.min(count, indices.length);
    List<Vec> sample = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      sample.add(points.get(indices[(int) ((long) i * indices.length / size)]));
    }
    return sample;
  }
}
