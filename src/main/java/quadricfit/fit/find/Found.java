package quadricfit.fit.find;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import quadricfit.core.QuadricException;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Membership;
import quadricfit.fit.Row;
import quadricfit.fit.engine.Batch;
import quadricfit.fit.engine.Fitter;
import quadricfit.geometry.Shape;
import quadricfit.points.Points;

/** The surfaces of a scene, and which points are on which. Immutable. */
public final class Found {
  /** What to say if there are none. */
  public static final String NOTHING = "No surface of these types stands out among the points.";

  /** A fit on a limit is kept if its RMS is at most this many times the free one's. */
  private static final double NEAR_LIMIT = 1.1;

  private static final double ROUNDING = 1e-7;

  private final Points points;
  private final List<Fit> fits;
  private final List<Row> rows;
  private final int[] segments;

  private Found(Points points, List<Fit> fits) {
    this.points = points;
    this.fits = Collections.unmodifiableList(fits);
    rows = fits.stream().map(Row::of).collect(Collectors.toList());
    segments = Membership.of(points, rows);
  }

  /** Gives each part its full fit. One that cannot be fitted was no surface. */
  static Found of(Points input, Points distinct, List<Part> parts, FitOptions options) {
    List<Fit> fits = new ArrayList<>();
    Batch.each(
        parts,
        options,
        (part, own) -> {
          Points some = part.among(distinct);
          return Batch.attempt(some, own, () -> limited(some, own.type(part.type)));
        },
        row -> {
          Fit fit = row.fit();
          if (fit != null) {
            fits.add(
                fit.toBuilder()
                    .text("Label", fits.size() + 1)
                    .text("Source", input.label())
                    .build());
          }
        });
    return new Found(input, fits);
  }

  /**
   * Limits apply to the types that have a radius or an axis. A surface that is clearly beyond them
   * is not what was asked for.
   */
  private static Fit limited(Points points, FitOptions options) {
    Shape shape = options.type().widest();
    FitOptions own = options.without(!shape.hasRadius(), shape == Shape.SPHERE);
    Fit free = Fitter.fit(points, options.without(true, true));
    if (own.limits().isEmpty() && own.known().axis() == null) {
      return free;
    }
    Fit fit = Fitter.fit(points, own);
    if (fit.get("RMS")
        > NEAR_LIMIT * free.get("RMS") + ROUNDING * points.radiusAbout(points.centroid())) {
      throw new QuadricException("The surface is beyond the limits.");
    }
    return fit;
  }

  /** From the largest; each is labelled with its number from 1. */
  public List<Fit> fits() {
    return fits;
  }

  /** The same as rows. */
  public List<Row> rows() {
    return new ArrayList<>(rows);
  }

  /** The input. */
  public Points points() {
    return points;
  }

  /** For each of its points, the number of its fit, or 0 for none. */
  public int[] segments() {
    return segments.clone();
  }
}
