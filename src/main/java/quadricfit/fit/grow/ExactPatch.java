package quadricfit.fit.grow;

import java.util.Arrays;
import quadricfit.core.QuadricException;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.fit.engine.Fitter;
import quadricfit.geometry.Shape;
import quadricfit.points.Points;

/** On exact data such as CAD samples, keeps a seed's surroundings from straddling an edge. */
final class ExactPatch {
  private static final int[] SIZES = {40, 28, 20, 14};

  private ExactPatch() {}

  /**
   * The largest part of the patch that lies exactly on one surface with its first point; failing
   * that, all of it.
   */
  static int[] within(int[] whole, Neighbourhood neighbourhood, FitOptions options) {
    Points cloud = neighbourhood.points;
    for (int size : SIZES) {
      int[] patch = Arrays.copyOf(whole, Math.min(size, whole.length));
      for (FitType type : Arrays.asList(options.type(), FitType.of(Shape.PLANE))) {
        try {
          Fit fit =
              Fitter.unadvised(
                  cloud.subset(patch),
                  new FitOptions(type).outlierDistance(1e-3 * neighbourhood.reach(whole[0])));
          int[] kept = Arrays.stream(fit.residuals().inlierIndices()).map(i -> patch[i]).toArray();
          long distinct =
              Arrays.stream(kept).mapToObj(i -> cloud.get(i).toString()).distinct().count();
          double needed = Math.max(fit.shape().freedom() + 6, 0.3 * patch.length);
          if (fit.residuals().isInlier(0)
              && distinct >= needed
              && options.type().admit(fit.shape()) != null) {
            return kept;
          }
        } catch (QuadricException tooSmall) {
          // A smaller patch or the whole one is tried then.
        }
      }
    }
    return whole;
  }
}
