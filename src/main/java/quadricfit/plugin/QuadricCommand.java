package quadricfit.plugin;

import ij.IJ;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.plugin.dialog.Previewed;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Key;
import quadricfit.plugin.macro.Section;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.macro.Takes;

/**
 * A command, described once by its fields. They hold the defaults, or what a caller of SciJava has
 * set. They are read into {@link Settings}, and all the work follows from those.
 */
public abstract class QuadricCommand implements Command {
  private static final long PROGRESS_NANOS = 100_000_000;

  private volatile long lastShown = System.nanoTime();

  QuadricCommand() {}

  /**
   * Does the work, and returns the settings that would repeat it: these, with whatever was found
   * open.
   */
  abstract Settings execute(Settings settings);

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

  /** The values that a dialog starts with, to suit what is open. */
  Map<String, String> preselected() {
    return Collections.emptyMap();
  }

  /** Null if the dialog has no live preview. */
  @Nullable Previewed previewed() {
    return null;
  }

  /** Whether the Recorder gets a line for it. */
  boolean isRecorded() {
    return true;
  }

  final CommandForm form() {
    Map<String, Key> keys = new LinkedHashMap<>();
    Map<String, String> values = new LinkedHashMap<>();
    for (Field field : keyFields(getClass())) {
      keys.put(field.getName(), new Key(field));
      values.put(field.getName(), read(field));
    }
    List<Key> offered = new ArrayList<>(keys.values());
    offered.removeIf(key -> !sections().contains(key.section) && !extraKeys().contains(key.name));
    return new CommandForm(
        label(),
        getClass().getAnnotation(Plugin.class).description(),
        offered,
        mainKeys(),
        new Settings(keys, values));
  }

  final String label() {
    return getClass().getAnnotation(Plugin.class).label();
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

  /** The entry for SciJava, whose callers set the fields. */
  @Override
  public final void run() {
    perform(form().defaults);
  }

  final Settings perform(Settings settings) {
    IJ.resetEscape();
    try {
      return execute(settings);
    } catch (OutOfMemoryError e) {
      throw new QuadricException(
          "There is not enough memory. Raise it under Edit > Options > Memory & Threads.", e);
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private static List<Field> keyFields(Class<?> type) {
    List<Field> fields =
        type == QuadricCommand.class ? new ArrayList<>() : keyFields(type.getSuperclass());
    Arrays.stream(type.getDeclaredFields())
        .filter(field -> field.isAnnotationPresent(Takes.class))
        .forEachOrdered(fields::add);
    return fields;
  }

  private String read(Field field) {
    try {
      return String.valueOf(field.get(this));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
