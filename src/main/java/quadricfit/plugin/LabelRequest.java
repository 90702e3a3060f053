package quadricfit.plugin;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.fit.FitOptions;
import quadricfit.io.FileNames;
import quadricfit.plugin.macro.MacroOptions;
import quadricfit.plugin.macro.Settings;

/** The keys of Fit Quadrics to Labels, for a job that runs outside ImageJ. Immutable. */
public final class LabelRequest {
  /** What shows a result, or names something open, has no meaning there. */
  private static final List<String> ON_SCREEN =
      Arrays.asList(
          "image",
          "residuals",
          "histogram",
          "picture",
          "add_to_manager",
          "solids",
          "point_table",
          "save_points");

  private static final List<String> PATHS =
      Arrays.asList(
          "path", "output", "refine_image", "prior_from", "save_mesh", "save_fit", "save_picture");

  public final Settings settings;
  public final FitOptions options;

  private final Map<String, String> keys;

  /** From a macro's option string. */
  public LabelRequest(String text) {
    keys = MacroOptions.parse(text, name -> "&" + name);
    // Another machine has another working directory.
    keys.replaceAll(
        (key, value) ->
            PATHS.contains(key) && !value.isEmpty()
                ? FileNames.path(value).toAbsolutePath().toString()
                : value);
    FitLabels command = new FitLabels();
    settings = command.form().filledIn(keys);
    for (String key : keys.keySet()) {
      if (ON_SCREEN.contains(key)
          ? settings.has(key)
          : key.equals("show") && settings.is(key, "yes")) {
        throw new QuadricException(key + " needs ImageJ's windows, which this job does not have.");
      }
    }
    options = command.options(settings).progress(Progress.NONE);
  }

  /** The text for other machines, which do not write the rows. */
  public String withoutOutput() {
    Map<String, String> others = new LinkedHashMap<>(keys);
    others.remove("output");
    return MacroOptions.format(others);
  }
}
