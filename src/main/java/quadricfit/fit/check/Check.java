package quadricfit.fit.check;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Finding;

/** Looks for one way in which a fit could be confidently wrong. */
interface Check {
  /** What it found; null if all is well. */
  @Nullable Finding examine(Subject fit);
}
