package quadricfit.plugin.macro;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import quadricfit.core.QuadricException;

/** The macro or script that is running a command. */
public final class Caller {
  private static volatile boolean stopped;

  private Caller() {}

  /** Whether an error has stopped a macro since this was last asked. */
  public static boolean wasStopped() {
    boolean answer = stopped;
    stopped = false;
    return answer;
  }

  /** ImageJ renames the thread on which a macro or script runs a command. */
  public static boolean isInMacro() {
    return Thread.currentThread().getName().startsWith("Run$_");
  }

  public static String variable(String name) {
    Interpreter macro = Interpreter.getInstance();
    String value = macro == null ? null : macro.getVariableAsString(name);
    if (value == null) {
      throw new QuadricException("The macro has no variable " + name + ".");
    }
    return value;
  }

  /**
   * Stops the calling macro or script with one message. An exception would not stop it, and
   * IJ.error would open a dialog.
   */
  public static void stop(String message) {
    stopped = true;
    IJ.log("Quadric Fit: " + message);
    Interpreter macro = Interpreter.getInstance();
    if (macro == null) {
      Macro.abort();
    } else {
      macro.setIgnoreErrors(true);
      macro.abort(message);
    }
  }
}
