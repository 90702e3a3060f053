package quadricfit.plugin;

import ij.CommandListener;
import ij.Executer;
import ij.IJ;
import ij.Menus;
import ij.macro.Interpreter;
import java.awt.HeadlessException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadricfit.core.QuadricException;
import quadricfit.plugin.macro.Caller;

/** Runs a macro in plain ImageJ without a display, where ImageJ itself cannot build its menus. */
public final class Headless {
  private Headless() {}

  /** Takes the macro file and optionally its argument. Exits with 1 if the macro stops early. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    if (arguments.length == 0 || !Files.isRegularFile(Paths.get(arguments[0]))) {
      IJ.log(
          (arguments.length == 0 ? "" : "There is no file " + arguments[0] + ". ")
              + "Give a macro file, and optionally its argument.");
      System.exit(1);
    }
    String macro = new String(Files.readAllBytes(Paths.get(arguments[0])), StandardCharsets.UTF_8);
    System.exit(run(macro, arguments.length > 1 ? arguments[1] : "") ? 0 : 1);
  }

  /** Runs a macro's text; false if it stopped early. */
  static boolean run(String macro, String argument) throws IOException {
    register();
    Caller.wasStopped();
    Interpreter interpreter = new Interpreter();
    CommandListener guard = Headless::known;
    Executer.addCommandListener(guard);
    String reason = null;
    try {
      interpreter.run(macro, argument);
    } catch (RuntimeException e) {
      // A macro's own error tries to open a dialog, which cannot be done here.
      reason = e instanceof QuadricException ? e.getMessage() : e.toString();
    } finally {
      Executer.removeCommandListener(guard);
    }
    if (Caller.wasStopped()) {
      return false;
    }
    reason = interpreter.getErrorMessage() == null ? reason : interpreter.getErrorMessage();
    if (reason != null) {
      IJ.log("The macro stopped in line " + interpreter.getLineNumber() + ": " + reason);
    }
    return reason == null;
  }

  /** ImageJ would answer an unknown command with the trace of the dialog that it cannot open. */
  private static String known(String command) {
    if (!Menus.getCommands().containsKey(command)) {
      throw new QuadricException(
          "there is no command \""
              + command
              + "\" here. Without menus, there are only ImageJ's basic commands and these: "
              + String.join(", ", Bridge.COMMANDS.keySet()));
    }
    return command;
  }

  @SuppressWarnings("unchecked") // ImageJ's command table is a raw Hashtable.
  private static void register() throws IOException {
    try {
      if (Menus.getCommands() == null) {
        IJ.run("Quadric Fit");
      }
    } catch (HeadlessException expected) {
      // ImageJ has made its command table by now, and only failed at the menu bar.
    }
    // ImageJ's own commands, as far as it lists them in a file: opening and saving among them.
    Properties listed = new Properties();
    try (InputStream stream = IJ.class.getResourceAsStream("/IJ_Props.txt")) {
      listed.load(stream);
    }
    for (Object value : listed.values()) {
      Matcher entry = Pattern.compile("\"(.*?)(?: ?\\[\\w+\\])?\",(.+)").matcher(value.toString());
      if (entry.matches()) {
        Menus.getCommands().putIfAbsent(entry.group(1), entry.group(2));
      }
    }
    Bridge.COMMANDS.forEach(
        (label, name) ->
            Menus.getCommands().put(label, Bridge.class.getName() + "(\"" + name + "\")"));
  }
}
