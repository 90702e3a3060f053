package quadricfit.plugin.macro;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.lang.reflect.Field;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The static fields in which ImageJ keeps track of the running macro, and which it does not offer.
 * A version without one of them is left as it is.
 */
public final class Internals {
  private static final String RUNNER = "macroInterpreter";

  private Internals() {}

  /** The macro whose run() was called last, on any thread, if no command has ended since. */
  static @Nullable Interpreter runner() {
    try {
      return (Interpreter) field(IJ.class, RUNNER).get(null);
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }

  /** Does work in which ImageJ may report an error, which would otherwise stop a macro at once. */
  public static <T> T quietly(Supplier<T> work) {
    Interpreter runner = runner();
    set(IJ.class, RUNNER, null);
    IJ.redirectErrorMessages(true);
    try {
      return work.get();
    } finally {
      IJ.redirectErrorMessages(false);
      set(Macro.class, "abort", false);
      set(IJ.class, RUNNER, runner);
    }
  }

  /** What IJ.run does when a command has ended, and skips when an exception passes through it. */
  static void endCommand() {
    set(IJ.class, RUNNER, null);
    set(IJ.class, "macroRunning", false);
    Macro.setOptions(null);
  }

  /** Unless this is done, whoever catches a macro's error waits, and then kills every macro. */
  static void endMacro() {
    set(Interpreter.class, "instance", null);
  }

  private static void set(Class<?> owner, String name, @Nullable Object value) {
    try {
      field(owner, name).set(null, value);
    } catch (ReflectiveOperationException absent) {
      // Then there is nothing to reset.
    }
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
