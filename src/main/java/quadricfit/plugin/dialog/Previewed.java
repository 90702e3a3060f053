package quadricfit.plugin.dialog;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.FitOptions;
import quadricfit.plugin.macro.Settings;

/** How a command fits for its live preview. */
public interface Previewed {
  /** Null if the preview shows only the selection. */
  @Nullable FitOptions options(Settings settings);
}
