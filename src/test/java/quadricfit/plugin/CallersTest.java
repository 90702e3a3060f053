package quadricfit.plugin;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.macro.Interpreter;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.scijava.Context;
import org.scijava.command.CommandService;
import org.scijava.display.DisplayService;

class CallersTest extends Macros {
  @BeforeEach
  void register() throws IOException {
    Headless.run("", "");
  }

  @Test
  void macrosStop() throws IOException {
    Routes.macrosStop(folder, "call('" + CallersTest.Forgetting.class.getName() + ".forget');");
  }

  /** Leaves ImageJ with no current macro, as Fiji's menu scripts do. */
  public static final class Forgetting {
    public static void forget() {
      new Interpreter().run("x = 1;");
    }
  }

  @Test
  void scriptsGetTheReason() {
    Routes.scriptsGetTheReason();
  }

  @Test
  void aMacroOnAnotherThreadGoesOn() throws InterruptedException, ExecutionException {
    Routes.aMacroOnAnotherThreadGoesOn();
  }

  @Test
  void commandsRunWithProcessing()
      throws InterruptedException, ExecutionException, TimeoutException {
    try (Context context = new Context(CommandService.class, DisplayService.class)) {
      Routes.commandsRunWithProcessing(context);
    }
  }

  @Test
  void anUnknownCommandIsNamedInOneLine() throws IOException {
    String said = attempt("Fit Quadrik...", "type=sphere");
    assertTrue(
        said.startsWith("The macro stopped in line 1: there is no command \"Fit Quadrik...\"")
            && said.lines().count() == 1,
        said);
  }
}
