package quadricfit.fit.check;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Text;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Problem;
import quadricfit.fit.tls.Adjuster;
import quadricfit.points.Points;

/** A surface holds far more points than the empty shell around it. */
final class Clutter implements Check {
  private static final int PROBES = 5000;

  /** A shell of equal thickness may hold at most this share of what the surface holds. */
  private static final double FULLEST_SHELL = 0.6;

  @Override
  public @Nullable Finding examine(Subject fit) {

    Problem problem = fit.problem;
    double cutoff = problem.cutoff;
    if (Double.isInfinite(cutoff)) {
      return null;
    }
    Model model = fit.candidate.result.model;
    Points points = problem.points.sample(PROBES);
    Adjuster adjuster = new Adjuster(points, problem.noise, problem.frame, model.quadric());
    double[] residuals = Arrays.stream(adjuster.residuals(3 * cutoff)).map(Math::abs).toArray();
    long inside = Arrays.stream(residuals).filter(r -> r <= cutoff).count();
    double shell =
        Arrays.stream(residuals).filter(r -> r > cutoff && r <= 3 * cutoff).count() / 2.0;
    // The search picks the luckiest of very many surfaces, so a few points in excess mean nothing.
    double luck = 4 + model.size() * (2 + Math.sqrt(shell));
    if (inside == points.size() || (shell < FULLEST_SHELL * inside && inside - shell > luck)) {
      return null;
    }
    return new Finding(
        Cause.CLUTTER,
        "No surface stands out from the clutter within "
            + Text.rounded(cutoff * problem.frame.unit, 3)
            + ".",
        "Check the type and outlier_distance, or select less clutter.");
  }
}
