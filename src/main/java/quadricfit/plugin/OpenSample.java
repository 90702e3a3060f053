package quadricfit.plugin;

import java.util.Collections;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import quadricfit.core.QuadricException;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.source.Samples;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Viewers;

/** Shows a built-in scene. */
@Plugin(
    type = Command.class,
    label = "Open Sample",
    visible = false,
    attrs = @Attr(name = "no-record"),
    description = "Shows an ellipsoid, a pipe and a cone to try the commands on.")
public final class OpenSample extends QuadricCommand {
  @Override
  Settings execute(Settings settings) {
    if (!Viewers.obstacle().isEmpty()) {
      throw new QuadricException(
          Viewers.obstacle() + " The fit commands take sample=ellipsoid without it.");
    }
    Scene scene = Viewers.open();
    for (String name : Samples.NAMES) {
      Placement.open(scene, Samples.named(name), Collections.singletonMap("sample", name));
    }
    return settings;
  }
}
