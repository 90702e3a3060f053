package quadricfit.fit.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import quadricfit.core.Ranking;
import quadricfit.fit.FitMethod;
import quadricfit.fit.direct.HyperLs;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Objective;
import quadricfit.fit.model.Optimizer;
import quadricfit.fit.model.Problem;
import quadricfit.fit.tls.CorrelatedObjective;
import quadricfit.fit.tls.GeometricObjective;
import quadricfit.geometry.Surface;
import quadricfit.points.Points;

/**
 * Takes starts from the moments to the optimum of the chosen fitter: on the sample, then on all
 * points.
 */
final class Refiner {
  private static final int MAX_EVALUATIONS = 200;

  /**
   * A Taubin ratio below this is the moments' rounding; only the points themselves can improve on
   * it.
   */
  private static final double EXACT = 1e-12;

  /** An optimum this many times worse on the sample than the best will not win on all points. */
  private static final double HOPELESS = 3;

  private static final int REHEARSAL = 65_536;

  /** How far a fit to very many points may end from the optimum, in standard deviations. */
  private static final double LEFT_OVER = 0.05;

  private final Problem problem;
  private final boolean allPoints;

  Refiner(Problem problem, boolean allPoints) {
    this.problem = problem;
    this.allPoints = allPoints;
  }

  /** The distinct real optima, best first. The wrapper may add a prior to each objective. */
  List<Candidate> refine(List<Model> starts, UnaryOperator<Objective> wrapper) {
    boolean direct = problem.options.method() == FitMethod.DIRECT;
    List<Optimizer.Result> results = new ArrayList<>();
    for (Model start : starts) {
      Optimizer.Result result =
          direct
              ? algebraic(start)
              : geometric(
                  start,
                  problem.sample,
                  Double.POSITIVE_INFINITY,
                  wrapper,
                  precision(problem.sample));
      if (Double.isFinite(result.last.cost)
          && results.stream().noneMatch(other -> other.model.resembles(result.model))) {
        results.add(result);
      }
    }
    List<Candidate> candidates = scored(results, direct);
    boolean sampled =
        problem.sample.size() < problem.points.size() || Double.isFinite(problem.cutoff);
    if (direct || (!(allPoints && sampled) && problem.noise.full.length == 0)) {
      return candidates;
    }
    results.clear();
    for (Candidate candidate : candidates) {
      if (candidate.score <= HOPELESS * candidates.get(0).score) {
        results.add(onAllPoints(candidate.result.model, wrapper));
      }
    }
    return scored(results, false);
  }

  private Optimizer.Result algebraic(Model start) {
    if (problem.taubin.ratio(start.quadric()) < EXACT) {
      Model exact =
          geometric(start, problem.sample, Double.POSITIVE_INFINITY, UnaryOperator.identity(), 1e-7)
              .model;
      return Optimizer.Result.of(problem.taubin.at(exact));
    }
    Model model =
        problem.options.hyper()
            ? problem.minimize(HyperLs.objective(problem, start), start, 1e-7, MAX_EVALUATIONS)
                .model
            : start;
    return Optimizer.Result.of(problem.taubin.at(model));
  }

  private Optimizer.Result onAllPoints(Model start, UnaryOperator<Objective> wrapper) {
    Points points = problem.points;
    if (problem.noise.full.length > 0) {
      return problem.minimize(
          wrapper.apply(new CorrelatedObjective(problem.noise, problem.frame)),
          start,
          1e-7,
          MAX_EVALUATIONS);
    }
    if (points.size() < REHEARSAL) {
      return geometric(start, points, problem.cutoff, wrapper, precision(points));
    }
    // A rehearsal shows what share of a step is left over after it. If that is tiny, one pass over
    // all points is enough.
    Optimizer.Result rehearsal =
        geometric(
            start,
            points.sample(Math.min(REHEARSAL, points.size() / 8)),
            problem.cutoff,
            wrapper,
            1);

    return geometric(
        rehearsal.model,
        points,
        problem.cutoff,
        wrapper,
        Math.max(0.3, Math.min(100, LEFT_OVER / rehearsal.contraction)));
  }

  /**
   * In standard deviations. Few points are fitted to the last digit, which costs next to nothing.
   */
  private double precision(Points points) {
    return points.size() < problem.points.size() && allPoints
        ? 0.3
        : points.size() > 1000 || !allPoints ? 0.03 : 1e-9;
  }

  private Optimizer.Result geometric(
      Model start,
      Points points,
      double cutoff,
      UnaryOperator<Objective> wrapper,
      double precision) {
    return problem.minimize(
        wrapper.apply(new GeometricObjective(points, problem.noise, problem.frame, cutoff)),
        start,
        precision,
        MAX_EVALUATIONS);
  }

  private List<Candidate> scored(List<Optimizer.Result> results, boolean direct) {
    List<Candidate> candidates = new ArrayList<>();
    Points probes = problem.sample.sample(300);
    for (Optimizer.Result result : results) {
      Surface surface = problem.surface(result.model);
      if (surface == null) {
        continue;
      }
      Sheets sheets = new Sheets(surface, probes, problem.frame);
      double error = direct ? sheets.meanSquare : result.last.cost * sheets.nappeFactor;
      candidates.add(
          new Candidate(
              result, surface, sheets, error * sheets.penalty(), false, Collections.emptyList()));
    }
    return Ranking.lowestFirst(candidates, candidate -> candidate.score);
  }
}
