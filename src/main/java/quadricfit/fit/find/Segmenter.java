package quadricfit.fit.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.Progress;
import quadricfit.fit.FitType;
import quadricfit.points.Points;

/**
 * Divides a cloud of any size into segments: it searches a {@link Probe}, and hands the other
 * points to what that finds.
 */
final class Segmenter {
  /** What one probe of a large cloud leaves unexplained is searched in another, up to so many. */
  private static final int MOST_PROBES = 3;

  private static final int FEWEST = 8;

  /** Unless told, a surface needs this share of the root of the number of points. */
  private static final double FEWEST_PER_SIDE = 0.19;

  /**
   * What lies within so many standard deviations of a surface is its noise, and is not searched
   * again.
   */
  private static final double HALO = 8;

  private final List<FitType> types;
  private final int fewest;
  private final double noise;
  private final Progress progress;

  /**
   * The types are in order of their freedom. With a tolerance of NaN, each surface gets its own.
   */
  Segmenter(List<FitType> types, int fewest, double tolerance, Progress progress) {
    this.types = types;
    this.fewest = fewest;
    noise = tolerance / Segment.FINAL_DEVIATIONS;
    this.progress = progress;
  }

  /** Each point is in one segment at most. Members are rising. */
  List<Segment> segments(Points cloud) {
    List<Segment> segments = new ArrayList<>();
    int[] left = IntStream.range(0, cloud.size()).toArray();
    for (int turn = 0; turn < MOST_PROBES && left.length >= FEWEST; turn++) {
      Points rest = turn == 0 ? cloud : cloud.subset(left);
      Probe probe = new Probe(rest, fraction -> progress.proceed(0));
      double floor =
          segments.stream()
              .max(Comparator.comparingInt(each -> each.members.length))
              .map(largest -> largest.noise)
              .orElse(0.0);
      int fewestInProbe =
          Math.max(
              FEWEST,
              (int)
                  (fewest > 0
                      ? 0.5 * fewest * probe.graph.size() / rest.size()
                      : FEWEST_PER_SIDE * Math.sqrt(probe.graph.size())));
      Search search = new Search(probe.graph, types, fewestInProbe, progress);
      List<Segment> found = noise > 0 ? search.within(noise) : search.above(floor);

      int[] indices = left;
      BitSet explained = new BitSet();
      for (Segment segment :
          probe.isWhole ? found : extended(found, probe.graph, rest, explained)) {
        segments.add(
            segment.with(Arrays.stream(segment.members).map(i -> indices[i]).sorted().toArray()));
      }
      // A further probe helps only if it is far denser.
      boolean worthIt =
          !probe.isThinned
              && rest.size() > 2 * Probe.MOST
              && 2 * explained.cardinality() > rest.size();
      left =
          worthIt
              ? IntStream.range(0, indices.length)
                  .filter(i -> !explained.get(i))
                  .map(i -> indices[i])
                  .toArray()
              : new int[0];
    }
    return segments;
  }

  /** Gives each point to the closest of the surfaces around its nearest point in the sample. */
  private List<Segment> extended(List<Segment> found, Graph sample, Points all, BitSet explained) {
    int[][] around = sample.segmentsBeside(found);
    int[] nearest = sample.nearestTo(all, progress);
    IntStream.Builder[] members = new IntStream.Builder[found.size()];
    Arrays.setAll(members, s -> IntStream.builder());
    for (int i = 0; i < nearest.length; i++) {
      int best = Segment.NONE;
      double least = Double.POSITIVE_INFINITY;
      for (int s : around[nearest[i]]) {
        double miss = found.get(s).miss(all.get(i));
        double cost = found.get(s).cost(all.get(i));
        if (miss <= HALO) {
          explained.set(i);
        }
        if (miss <= Segment.FINAL_DEVIATIONS && cost < least) {
          least = cost;
          best = s;
        }
      }
      if (best != Segment.NONE) {
        members[best].add(i);
      }
    }
    return IntStream.range(0, found.size())
        .mapToObj(s -> found.get(s).with(members[s].build().toArray()))
        .collect(Collectors.toList());
  }
}
