package quadricfit.fit.method;

import java.util.List;
import quadricfit.core.QuadricException;
import quadricfit.fit.FitOptions;
import quadricfit.fit.direct.DirectSearch;
import quadricfit.fit.error.ErrorAnalysis;
import quadricfit.fit.error.Precision;
import quadricfit.fit.model.Family;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Problem;
import quadricfit.points.Meshes;
import quadricfit.points.Points;

/**
 * Andrews and Séquin, "Type-Constrained Direct Fitting of Quadric Surfaces". It minimises Taubin's
 * ratio Σ f² / Σ |∇f|² (§2.2) among the quadrics of a type (§3, §4), from the moments alone.
 */
final class DirectMethod implements Method {
  @Override
  public void check(FitOptions options) {
    if (options.debias()) {
      throw new QuadricException(
          "debias needs a fit with standard deviations, not the direct one.");
    }
    if (options.covariance().length > 0) {
      throw new QuadricException("The direct fit cannot use a full covariance.");
    }
  }

  @Override
  public Points momentPoints(Points points, FitOptions options) {
    return points.isMesh() && !options.vertices() ? Meshes.integrationPoints(points) : points;
  }

  @Override
  public Points inlierPool(Points all, Points sample) {
    return all;
  }

  @Override
  public List<Model> starts(Problem problem, DirectSearch direct, Family family) {
    return direct.minima(family);
  }

  @Override
  public Descent descent(Problem problem, boolean allPoints) {
    return new AlgebraicDescent(problem);
  }

  @Override
  public Precision precision(ErrorAnalysis analysis) {
    return analysis.approximate();
  }
}
