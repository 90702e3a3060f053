package quadricfit.plugin;

import java.util.function.Consumer;
import quadricfit.fit.FitOptions;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.panel.FitAction;

/** A fit command in the panel. */
final class CommandAction implements FitAction {
  private final FitCommand command;
  private final CommandForm form;
  private final Consumer<Settings> runner;

  CommandAction(FitCommand command, Consumer<Settings> runner) {
    this.command = command;
    this.runner = runner;
    form = command.form();
  }

  @Override
  public CommandForm form() {
    return form;
  }

  @Override
  public FitOptions options(Settings settings) {
    return command.options(settings);
  }

  @Override
  public void run(Settings settings) {
    runner.accept(settings);
  }
}
