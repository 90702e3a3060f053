package quadricfit.fit.bayes;

import java.util.function.Supplier;
import quadricfit.core.Matrices;
import quadricfit.core.QuadricException;
import quadricfit.fit.FitType;
import quadricfit.fit.Prior;
import quadricfit.fit.model.Family;
import quadricfit.fit.model.Model;
import quadricfit.fit.model.Motions;
import quadricfit.fit.model.Problem;
import quadricfit.geometry.Conventions;
import quadricfit.geometry.Pose;
import quadricfit.geometry.Quadric;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.geometry.Vec;

/**
 * The closed form on a problem's moments, with its mean matrix turned to a given or estimated pose.
 */
public final class ClosedFormFit {
  private ClosedFormFit() {}

  /**
   * The solution as a general quadric. The estimate is a free fit of the type, asked for only if
   * needed.
   */
  public static Model solve(Problem problem, Supplier<Surface> estimate) {
    Prior prior = problem.options.prior();
    double[][] mean =
        prior.meanMatrix().length > 0
            ? prior.meanMatrix()
            : mean(problem.options.type(), prior, estimate);
    // Only A has a prior, so shifting the points changes nothing, and scaling them only changes σ.
    ClosedForm.Solution solution =
        new ClosedForm(
                new double[3], 1, Matrices.scaled(problem.taubin.scatter(), problem.taubin.count()))
            .solve(prior.closedFormSigma() * problem.frame.unit * problem.frame.unit, mean);
    return new Model(
        Family.GENERAL.form(),
        Pose.IDENTITY,
        Quadric.of(solution.a, Vec.at(solution.b, 0), solution.c).coefficients(),
        Motions.NONE);
  }

  private static double[][] mean(FitType type, Prior prior, Supplier<Surface> estimate) {
    Shape shape = type.widest();
    if (shape == Shape.PLANE) {
      throw new QuadricException(
          "closed_form_sigma needs a curved type: a plane has no shape to expect.");
    }
    Surface expected =
        Conventions.ordered(new Surface(shape, Pose.IDENTITY, prior.proportions(shape)));
    Vec squares = expected.localQuadric().squares();
    squares = squares.times(1 / Math.abs(squares.get(Matrices.largest(squares.toArray()))));
    Pose pose = Pose.IDENTITY;
    if (squares.x != squares.y || squares.y != squares.z) {
      Vec axis = prior.axis();
      Pose free = Conventions.ordered(estimate.get()).pose();
      pose =
          axis == null
              ? free
              : shape.mainAxis() == 0
                  ? Pose.of(Vec.ZERO, axis, axis.cross(free.v))
                  : Pose.of(Vec.ZERO, free.u, axis);
    }
    return pose.toWorld(Quadric.diagonal(squares, Vec.ZERO, 0)).matrix();
  }
}
