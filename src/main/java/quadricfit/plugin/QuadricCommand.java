package quadricfit.plugin;

import ij.IJ;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;

/**
 * A command, described once by its parameters. Running it writes what it found open (the source,
 * the image, the selection) back into them, so that the recorded line repeats the same work.
 */
public abstract class QuadricCommand implements Command {
  private static final long PROGRESS_NANOS = 100_000_000;

  private volatile long lastShown = System.nanoTime();

  QuadricCommand() {}

  abstract void execute();

  /** The sections whose keys this command takes. */
  List<Section> sections() {
    return Collections.emptyList();
  }

  /** Single keys that it takes from other sections. */
  List<String> extraKeys() {
    return Collections.emptyList();
  }

  /** The keys on the dialog's first page; none if the command needs no dialog. */
  List<String> mainKeys() {
    return Collections.emptyList();
  }

  /** Adjusts a dialog's values to what is open. */
  void preselect(Map<String, String> values) {}

  /** Whether the dialog shows a live preview. */
  boolean previews() {
    return false;
  }

  String label() {
    return getClass().getAnnotation(Plugin.class).label();
  }

  String description() {
    return getClass().getAnnotation(Plugin.class).description();
  }

  /** Moves ImageJ's progress bar, and stops on Esc. */
  Progress progress() {
    return fraction -> {
      if (System.nanoTime() - lastShown > PROGRESS_NANOS) {
        lastShown = System.nanoTime();
        IJ.showStatus(label().replace("...", "") + ": Esc stops");
        IJ.showProgress(Math.min(0.99, fraction));
      }
      return !IJ.escapePressed();
    };
  }

  @Override
  public final void run() {
    IJ.resetEscape();
    // SciJava callers set the fields directly, so their values get the same checks here.
    for (Key key : Key.of(this).values()) {
      key.set(this, key.get(this));
    }
    try {
      execute();
    } catch (OutOfMemoryError e) {
      throw new QuadricException(
          "There is not enough memory. Raise it under Edit > Options > Memory & Threads.", e);
    } finally {
      IJ.showProgress(1.0);
    }
  }
}
