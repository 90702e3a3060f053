package quadricfit.fit;

import java.util.List;
import quadricfit.geometry.Patch;

/** How well the points that a fit kept agree with its surface, and which part of it they cover. */
public final class Agreement {
  public final long inliers;
  public final double rms;
  public final double maxDistance;
  public final List<Patch> patches;

  public Agreement(long inliers, double rms, double maxDistance, List<Patch> patches) {
    this.inliers = inliers;
    this.rms = rms;
    this.maxDistance = maxDistance;
    this.patches = patches;
  }
}
