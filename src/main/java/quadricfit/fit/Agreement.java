package quadricfit.fit;

import java.util.List;
import quadricfit.geometry.Patch;
import quadricfit.geometry.Situation;

/** How well the points that a fit kept agree with its surface, and which part of it they cover. */
public final class Agreement {
  public final long inliers;
  public final double rms;
  public final double maxDistance;
  public final List<Patch> patches;

  /**
   * The share of a closed surface, or of the turn about an open one's axis; NaN if neither applies.
   */
  public final double coverage;

  public final Situation situation;

  public Agreement(long inliers, double rms, double maxDistance, List<Patch> patches) {
    this(inliers, rms, maxDistance, patches, Double.NaN);
  }

  public Agreement(
      long inliers, double rms, double maxDistance, List<Patch> patches, double coverage) {
    this(inliers, rms, maxDistance, patches, coverage, Situation.UNKNOWN);
  }

  public Agreement(
      long inliers,
      double rms,
      double maxDistance,
      List<Patch> patches,
      double coverage,
      Situation situation) {
    this.situation = situation;
    this.coverage = coverage;
    this.inliers = inliers;
    this.rms = rms;
    this.maxDistance = maxDistance;
    this.patches = patches;
  }
}
