package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.core.Text;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.geometry.Shape;

/** The fit stopped at the border of its type, or at the largest ratio. */
final class AtLimit implements Check {

  @Override
  public @Nullable Finding examine(Subject fit) {

    if (!fit.hasType() && fit.problem.dimension() == 2 && fit.shape == Shape.PLANE) {
      return new Finding(
          Cause.AT_LIMIT,
          "The points lie in one plane, so the best " + fit.options.type() + " is that plane.",
          "Use type plane, or a plane curve.");
    }
    if (!fit.hasType()) {
      return new Finding(
          Cause.AT_LIMIT,
          "The best "
              + fit.options.type()
              + " is at the border of that type, where it becomes this "
              + fit.shape
              + ".",
          Subject.MORE_INFORMATION);
    }
    if (!fit.candidate.atLimit) {
      return null;
    }
    return new Finding(
        Cause.AT_LIMIT,
        "The fit stopped at max_ratio="
            + Text.exact(fit.options.maxRatio())
            + ": the points favour a longer, flatter or open shape.",
        "Add points over more of the surface, or raise max_ratio.");
  }
}
