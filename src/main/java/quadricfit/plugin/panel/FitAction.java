package quadricfit.plugin.panel;

import quadricfit.fit.FitOptions;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Settings;

/** A fit command, as far as the panel needs it. */
public interface FitAction {
  CommandForm form();

  FitOptions options(Settings settings);

  /** Runs the command, and records its line. */
  void run(Settings settings);
}
