package quadricfit.fit.method;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.model.Evaluation;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Objective;
import quadricfit.fit.model.Optimizer;

/** Minimises a method's objective for one problem. The wrapper may add a prior to the objective. */
public interface Descent {
  /** The most evaluations that one iteration may spend. */
  int MAX_EVALUATIONS = 200;

  /** The optimum near a start, on the moments or on the sample. */
  Optimizer.Result explore(Model start, UnaryOperator<Objective> wrapper);

  /** The last stage, which takes such an optimum on to all points; null if none is needed. */
  @Nullable Function<Model, Optimizer.Result> finish(UnaryOperator<Objective> wrapper);

  /**
   * The error by which optima are compared.
   *
   * @param meanSquare of the true distances of some points
   * @param nappeFactor by how much a cone's own nappe is worse than both
   */
  double error(Evaluation optimum, double meanSquare, double nappeFactor);
}
