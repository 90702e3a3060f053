package quadricfit.plugin;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.output.FitList;
import quadricfit.viewer.Overlays;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Viewers;

/** Removes what the plugin has drawn. */
@Plugin(
    type = Command.class,
    label = "Remove Quadric Overlays",
    visible = false,
    headless = true,
    attrs = @Attr(name = "no-record"),
    description =
        "Removes this plugin's overlays from the 3D Viewer and from the active image, and nothing"
            + " else.")
public final class RemoveOverlays extends QuadricCommand {
  @Override
  Settings execute(Settings settings) {
    FitList.SHARED.highlight(null);
    Scene scene = Viewers.current();
    if (scene != null) {
      scene.remove(Overlays::isOverlay);
    }
    ImagePlus image = WindowManager.getCurrentImage();
    Overlay overlay = image == null ? null : image.getOverlay();
    if (image == null || overlay == null) {
      return settings;
    }
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (Overlays.isOverlay(overlay.get(i).getName())) {
        overlay.remove(i);
      }
    }
    image.draw();
    return settings;
  }
}
