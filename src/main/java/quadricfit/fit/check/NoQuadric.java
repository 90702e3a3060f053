package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.core.Chunks;
import quadricfit.core.Matrices;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.FitType;
import quadricfit.fit.model.Problem;
import quadricfit.points.Neighbours;
import quadricfit.points.Points;

/** Neighbours that share their residuals show a shape that the widest type still misses. */
final class NoQuadric implements Check {
  private static final int FEWEST_POINTS = 50;
  private static final int PROBES = 1000;
  private static final int NEIGHBOURS = 3;

  /** A pattern below this share of the points' radius is the form error of any real surface. */
  private static final double LEAST_RMS = 0.005;

  /** The share of the residuals' variance that neighbours have in common in a pattern. */
  private static final double SHARED = 0.6;

  @Override
  public @Nullable Finding examine(Subject fit) {

    Problem problem = fit.problem;
    FitType type = fit.options.type();
    boolean widest = type.isAuto() || type.equals(FitType.ANY_QUADRIC);
    if (!widest || problem.sample.size() < FEWEST_POINTS || fit.rms() < LEAST_RMS) {
      return null;
    }
    Points points = problem.sample.sample(PROBES);
    double[] residuals =
        Chunks.map(
            points.size(),
            i -> fit.candidate.surface.distance(problem.frame.toUnit(points.get(i))));
    Neighbours neighbours = new Neighbours(points);
    double shared = 0;
    for (int i = 0; i < residuals.length; i++) {
      for (int other : neighbours.nearest(points.get(i), NEIGHBOURS + 1)) {
        if (points.get(other).distance(points.get(i)) > 0) {
          shared += residuals[i] * residuals[other] / NEIGHBOURS;
        }
      }
    }
    if (shared < SHARED * Matrices.dot(residuals, residuals)) {
      return null;
    }
    return new Finding(
        Cause.PATTERN,
        "No quadric explains these points: the residuals are a pattern, not noise.",
        "Fit a smaller part, or try outliers=true.");
  }
}
