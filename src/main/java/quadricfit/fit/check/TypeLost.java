package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.error.Precision;

/** A method that keeps no type has given another shape. */
final class TypeLost implements Check {

  @Override
  public @Nullable Finding examine(Subject fit) {

    if (fit.hasType() || fit.precision.basis != Precision.Basis.NONE) {
      return null;
    }
    return new Finding(
        Cause.TYPE_LOST,
        "The closed form does not keep the type, and gave a " + fit.shape + ".",
        "Lower closed_form_sigma, or leave it out.");
  }
}
