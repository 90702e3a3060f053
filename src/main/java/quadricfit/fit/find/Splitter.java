package quadricfit.fit.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import quadricfit.core.Doubles;
import quadricfit.fit.FitType;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Vec;

/**
 * Splits a segment that has swallowed several faces, such as two fillets and the flat between them,
 * or both sides of a thin plate. Its residuals then form a pattern or two layers, while those of
 * the true faces are plain noise. The parts of a lumpy surface are lumpy still, so it stays whole.
 * For one thread.
 */
final class Splitter {
  private static final int SAMPLE = 240;
  private static final int SMALLEST = 30;
  private static final int DEEPEST = 2;
  private static final double[] CUTS = {0.25, 0.38, 0.5, 0.62, 0.75};

  /**
   * Residuals are plain noise below this correlation between neighbours, and above this kurtosis.
   */
  private static final double PLAIN = 0.17;

  private static final double ONE_LAYER = 1.9;

  /**
   * The parts' noise must be below this share of the whole's; parting noise by its sign alone gives
   * 0.6.
   */
  private static final double CLOSER = 0.85;

  private static final double CLOSER_LAYERS = 0.45;

  /** The share of the points that must end up in plain parts. */
  private static final double EXPLAINED = 0.4;

  /** A segment is suspect, or a slab, at so many times the noise of the scene's plain faces. */
  private static final double NOISIER = 1.2;

  private static final double SLAB = 3;

  /** A surface whose noise is below this share of its radius is no slab. */
  private static final double THIN = 0.03;

  /** That of the largest surface without a pattern; 0 if there is none. */
  private final double plainNoise;

  private final Graph graph;
  private final List<FitType> types;

  /** The types are those that are quick to fit, in order of their freedom. */
  Splitter(Graph graph, List<FitType> types, List<Segment> scene) {
    plainNoise =
        scene.stream()
            .filter(each -> each.pattern(graph) < PLAIN)
            .max(Comparator.comparingInt(each -> each.members.length))
            .map(largest -> largest.noise)
            .orElse(0.0);
    this.graph = graph;
    this.types = types;
  }

  /** The segment's faces, or itself. */
  List<Segment> faces(Segment segment) {
    List<Segment> parts = new ArrayList<>(plainParts(segment, DEEPEST));
    boolean explained =
        parts.stream().mapToInt(part -> part.members.length).sum()
            >= EXPLAINED * segment.members.length;
    // Among faces with plain noise, a thick region with a pattern is a slab through something else.
    boolean isSlab =
        plainNoise > 0
            && segment.noise > SLAB * plainNoise
            && segment.noise > THIN * segment.radius(graph);
    parts.replaceAll(
        part ->
            part.isSplit() && plainNoise > 0
                ? part.on(part.surface, Math.min(part.noise, plainNoise))
                : part);
    return explained
        ? parts
        : isSlab ? Collections.emptyList() : Collections.singletonList(segment);
  }

  private List<Segment> plainParts(Segment segment, int depth) {
    boolean isPlain = segment.pattern(graph) < PLAIN && !isLayered(segment);
    boolean isNoisier = plainNoise > 0 && segment.noise > NOISIER * plainNoise;
    if (isPlain && !isNoisier) {
      return Collections.singletonList(segment);
    }
    List<Segment> best = Collections.emptyList();
    if (depth > 0) {
      best = halves(segment, segment.surface::distance, 0, true);
      best = noise(best) < CLOSER_LAYERS * segment.noise ? best : bestCut(segment);
    }

    if (best.isEmpty() && (isPlain || (plainNoise > 0 && !isNoisier))) {
      return Collections.singletonList(segment);
    }
    return best.stream()
        .flatMap(part -> plainParts(part, depth - 1).stream())
        .collect(Collectors.toList());
  }

  private boolean isLayered(Segment segment) {
    double[] misses = segment.surface.misses(graph.sample(segment.members, 2 * SAMPLE));
    double second = Arrays.stream(misses).map(miss -> miss * miss).average().orElse(0);
    double fourth = Arrays.stream(misses).map(miss -> Math.pow(miss, 4)).average().orElse(0);
    return misses.length > 3 * SMALLEST
        && second > graph.exact * graph.exact
        && fourth < ONE_LAYER * second * second;
  }

  /** Across the points' axes, or across the way that the surface turns; empty if no cut helps. */
  private List<Segment> bestCut(Segment segment) {
    List<Vec> points = graph.sample(segment.members, SAMPLE);
    Pose axes = Primitive.axesOf(points);
    Vec turn =
        Primitive.axesOf(points.stream().map(segment.surface::normal).collect(Collectors.toList()))
            .u;
    List<Segment> best = Collections.emptyList();
    for (ToDoubleFunction<Vec> place :
        Arrays.<ToDoubleFunction<Vec>>asList(
            axes.u::dot,
            axes.v::dot,
            point -> axes.w.dot(segment.surface.normal(point)),
            point -> turn.dot(segment.surface.normal(point)))) {
      double[] places = points.stream().mapToDouble(place).toArray();
      for (double cut : CUTS) {
        List<Segment> parts = halves(segment, place, Doubles.quantile(places, cut), false);
        best = noise(parts) < Math.min(noise(best), CLOSER * segment.noise) ? parts : best;
      }
    }
    return best;
  }

  private List<Segment> halves(
      Segment segment, ToDoubleFunction<Vec> place, double cut, boolean isLayer) {
    List<Segment> halves = new ArrayList<>();
    for (boolean below : new boolean[] {true, false}) {
      int[] own =
          Arrays.stream(segment.members)
              .filter(i -> below == place.applyAsDouble(graph.points.get(i)) < cut)
              .toArray();
      List<Vec> points = graph.sample(own, SAMPLE / 2);
      Primitive closest = null;
      for (FitType type : own.length < SMALLEST ? Collections.<FitType>emptyList() : types) {
        Primitive fit = Primitive.fitted(type, points);
        closest =
            fit != null
                    && (closest == null || fit.squares(points) < CLOSER * closest.squares(points))
                ? fit
                : closest;
      }
      if (closest == null) {
        return new ArrayList<>();
      }
      for (int round = 0; round < 2; round++) {
        Primitive closer = closest.trimmed(points, 0.75);
        closest =
            closer != null && closer.noise(points) < CLOSER * closest.noise(points)
                ? closer
                : closest;
      }
      List<Vec> more = graph.sample(own, 2 * SAMPLE);
      // A layer has the walls among its points; a part must answer for all of its own.
      double noise =
          isLayer
              ? closest.noise(more)
              : Math.sqrt(
                  Arrays.stream(closest.misses(more))
                      .map(miss -> Math.pow(Math.min(miss, 2 * segment.noise), 2))
                      .average()
                      .orElse(0));
      Segment half = new Segment(closest, Math.max(graph.exact, noise), own, Segment.Origin.SPLIT);
      halves.add(
          half.with(
              Arrays.stream(own)
                  .filter(i -> half.miss(graph.points.get(i)) <= Segment.DEVIATIONS)
                  .toArray()));
    }
    return halves;
  }

  /** The geometric mean over their points; infinite for none. */
  private static double noise(List<Segment> parts) {
    double count = parts.stream().mapToInt(part -> part.members.length).sum();
    return parts.isEmpty()
        ? Double.POSITIVE_INFINITY
        : Math.exp(
            parts.stream().mapToDouble(part -> part.members.length * Math.log(part.noise)).sum()
                / count);
  }
}
