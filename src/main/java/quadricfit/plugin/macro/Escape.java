package quadricfit.plugin.macro;

import ij.Macro;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;

/**
 * Carries a failure past ImageJ to the caller on this thread. IJ.run, runMacro and call() catch
 * every exception and go on, and ImageJ's own ways to abort act on whichever thread looks next. But
 * each handler first asks the exception for its message, and that is where this one throws again.
 */
final class Escape extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Null if the caller is a macro. */
  private @Nullable QuadricException forProgram;

  Escape(@Nullable QuadricException forProgram) {
    this.forProgram = forProgram;
  }

  /** Once no macro is left to stop, it is ImageJ's word for one that has been stopped. */
  @Override
  public String getMessage() {
    QuadricException failure = forProgram;
    forProgram = null;
    if (failure != null || new CallStack().isMacro()) {
      Internals.endCommand();
      throw failure != null ? failure : this;
    }
    return Macro.MACRO_CANCELED;
  }
}
