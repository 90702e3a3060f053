package quadricfit.plugin;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadricfit.core.CancelledException;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.viewer.Viewers;

/**
 * Runs any of the commands from the menu or from a macro: it parses or asks, checks, runs, records
 * and reports.
 */
public final class Bridge implements PlugIn {
  private static final Pattern ENTRY = Pattern.compile("\"([^\"]+)\", [\\w.]+\\(\"(\\w+)\"\\)");

  /** Each menu label with the name of its command's class. */
  static final Map<String, String> COMMANDS = commands();

  private static final String TITLE = "Quadric Fit";

  /** Whether a macro has been stopped by an error. */
  static volatile boolean failed;

  /** The entry from plugins.config; the argument names the command's class. */
  @Override
  public void run(String name) {
    String options = Macro.getOptions();
    QuadricCommand command = create(name);
    if (options != null
        || GraphicsEnvironment.isHeadless()
        || (isInMacro() && command.mainKeys().isEmpty())) {
      runUnattended(command, options == null ? "" : options);
    } else {
      runAttended(name);
    }
  }

  /**
   * For call("quadricfit.plugin.Bridge.call", label, options), which works where ImageJ has no
   * menus.
   */
  public static String call(String label, String options) {
    try {
      runUnattended(
          create(
              Objects.requireNonNull(
                  COMMANDS.get(Text.choice("command", label, new ArrayList<>(COMMANDS.keySet()))))),
          options);
    } catch (QuadricException e) {
      stop(e.reason());
    }
    return "";
  }

  /** For call(): "true" if a 3D Viewer can be opened here. */
  public static String hasViewer() {
    return String.valueOf(Viewers.obstacle().isEmpty());
  }

  static QuadricCommand create(String name) {
    try {
      return Class.forName("quadricfit.plugin." + name)
          .asSubclass(QuadricCommand.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Gives the command these values; all other keys keep their defaults. */
  static void configure(QuadricCommand command, Map<String, String> values) {
    Map<String, Key> keys = Key.of(command);
    values.forEach(
        (name, value) -> {
          Key key = keys.get(name);
          if (key == null) {
            throw new QuadricException(
                "Unknown key \""
                    + name
                    + "\". "
                    + command.label()
                    + " takes: "
                    + (keys.isEmpty() ? "none" : String.join(", ", keys.keySet()))
                    + ".");
          }
          key.set(command, value);
        });
  }

  private static void runUnattended(QuadricCommand command, String options) {
    try {
      configure(command, MacroOptions.parse(options, Bridge::variable));
      command.run();
    } catch (QuadricException | CancelledException e) {
      stop(String.valueOf(e.getMessage()));
    } catch (RuntimeException e) {
      // ImageJ would show the trace and let the macro go on, to read an earlier row as if it were
      // this one's.
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      stop(
          "A fault in the plugin stopped the command. Please report it with this trace:\n" + trace);
    }
  }

  private static void runAttended(String name) {
    Recorder.disableCommandRecording();
    QuadricCommand defaults = create(name);
    CommandDialog dialog = new CommandDialog(name);
    while (defaults.mainKeys().isEmpty() || dialog.show()) {
      try {
        QuadricCommand command = dialog.configured();
        command.run();
        if (Recorder.record) {
          Recording.add(command, defaults);
        }
        return;
      } catch (CancelledException e) {
        IJ.showStatus(TITLE + ": " + e.getMessage());
        return;
      } catch (QuadricException e) {
        // The dialog comes back with what was typed.
        IJ.showMessage(TITLE, e.reason().replaceAll("(.{60,90}) ", "$1\n"));
        if (defaults.mainKeys().isEmpty()) {
          return;
        }
      }
    }
  }

  /** ImageJ renames the thread on which a macro or script runs a command. */
  private static boolean isInMacro() {
    return Thread.currentThread().getName().startsWith("Run$_");
  }

  private static String variable(String name) {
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
  private static void stop(String message) {
    failed = true;
    IJ.log(TITLE + ": " + message);
    Interpreter macro = Interpreter.getInstance();
    if (macro == null) {
      Macro.abort();
    } else {
      macro.setIgnoreErrors(true);
      macro.abort(message);
    }
  }

  private static Map<String, String> commands() {
    Map<String, String> commands = new LinkedHashMap<>();
    try {
      // Every plugin on the class path has a file of this name; ours is the one that names this
      // class.
      for (URL config :
          Collections.list(Bridge.class.getClassLoader().getResources("plugins.config"))) {
        try (Scanner lines = new Scanner(config.openStream(), "UTF-8")) {
          while (lines.hasNextLine()) {
            Matcher entry = ENTRY.matcher(lines.nextLine());
            if (entry.find() && entry.group().contains(Bridge.class.getName())) {
              commands.put(entry.group(1), entry.group(2));
            }
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return commands;
  }
}
