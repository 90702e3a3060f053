package quadricfit.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Chunks;
import quadricfit.geometry.Coverage;
import quadricfit.geometry.Extent;
import quadricfit.geometry.Patch;
import quadricfit.geometry.Situation;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;

/**
 * Each point's relation to a surface, computed when asked for. Indices are those of {@link
 * #points()}.
 */
public final class Residuals {
  private static final int PATCH_SAMPLE = 20_000;

  private final Points points;
  private final Surface surface;
  private final IntPredicate inlier;
  private final IntFunction<Vec> adjusted;

  public Residuals(Points points, Surface surface, IntPredicate inlier, IntFunction<Vec> adjusted) {
    this.points = points;
    this.surface = surface;
    this.inlier = inlier;
    this.adjusted = adjusted;
  }

  /** Measures all the points against a surface. */
  public static Residuals of(Points points, Surface surface) {
    Points finite = points.finite();
    return new Residuals(finite, surface, i -> true, i -> surface.foot(finite.get(i)));
  }

  /** The input, without any points that the note reports as skipped. */
  public Points points() {
    return points;
  }

  /** The signed orthogonal distance: negative inside. */
  public double distance(int index) {
    return surface.distance(points.get(index));
  }

  public double[] distances() {
    return Chunks.map(points.size(), this::distance);
  }

  /** The nearest point of the surface. */
  public Vec foot(int index) {
    return surface.foot(points.get(index));
  }

  /** The most likely true position under the error model; the foot point if errors are equal. */
  public Vec adjusted(int index) {
    return adjusted.apply(index);
  }

  public boolean isInlier(int index) {
    return inlier.test(index);
  }

  public int[] inlierIndices() {
    return IntStream.range(0, points.size()).parallel().filter(inlier).toArray();
  }

  /** Summarises the inliers. */
  public Agreement agreement() {
    DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);
    double[] sums =
        Chunks.sum(
            points.size(),
            (from, to) -> {
              double[] part = new double[2];
              double farthest = 0;
              ToDoubleFunction<Vec> toSurface = surface.distanceFunction();
              for (int i = from; i < to; i++) {
                if (isInlier(i)) {
                  double distance = toSurface.applyAsDouble(points.get(i));
                  part[0]++;
                  part[1] += distance * distance;
                  farthest = Math.max(farthest, Math.abs(distance));
                }
              }
              largest.accumulate(farthest);
              return part;
            });
    List<Vec> covered =
        Arrays.stream(Points.sampleIndices(points.size(), PATCH_SAMPLE))
            .filter(inlier)
            .mapToObj(points::get)
            .collect(Collectors.toList());
    List<Vec> few =
        Arrays.stream(Points.sampleIndices(covered.size(), Coverage.SAMPLE))
            .mapToObj(covered::get)
            .collect(Collectors.toList());
    double rms = Math.sqrt(sums[1] / sums[0]);
    return new Agreement(
        (long) sums[0],
        rms,
        largest.get(),
        Patch.covering(surface, covered),
        Coverage.of(surface, few),
        covered.isEmpty()
            ? Situation.UNKNOWN
            : new Situation(
                Points.of(covered).centroid(), extent(covered, (long) sums[0], rms), null));
  }

  private @Nullable Extent extent(List<Vec> sample, long count, double rms) {
    if (!Extent.suits(surface.shape())) {
      return null;
    }
    DoubleSummaryStatistics heights =
        IntStream.range(0, points.size())
            .filter(inlier)
            .mapToDouble(i -> surface.pose().toLocal(points.get(i)).z)
            .summaryStatistics();
    return Extent.of(
        surface.pose(),
        heights.getMin(),
        heights.getMax(),
        sample,
        count,
        rms,
        count < points.size());
  }
}
