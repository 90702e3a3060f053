package quadricfit.geometry;

import org.jspecify.annotations.Nullable;

/**
 * What some measures need beyond the surface: where its points are, and what it stands on.
 * Immutable.
 */
public final class Situation {
  public static final Situation UNKNOWN = new Situation(null, null, null);

  /** The middle of the points. */
  public final @Nullable Vec middle;

  public final @Nullable Extent extent;

  /** The plane that a drop stands on. */
  public final @Nullable Surface base;

  public Situation(@Nullable Vec middle, @Nullable Extent extent, @Nullable Surface base) {
    this.middle = middle;
    this.extent = extent;
    this.base = base;
  }

  public Situation on(@Nullable Surface plane) {
    return new Situation(middle, extent, plane);
  }
}
