package quadricfit.plugin;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import java.awt.Color;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.Fit;
import quadricfit.picture.FitPicture;
import quadricfit.picture.Histogram;
import quadricfit.picture.Palette;
import quadricfit.viewer.Overlays;
import quadricfit.viewer.Placement;

/** Shows finished fits on their image, in the 3D Viewer, and in windows of their own. */
final class Display {
  private final ResultCommand keys;
  private final List<Fit> fits;

  /** The first few fits, which still have their points. */
  private final List<Fit> detailed;

  Display(ResultCommand keys, List<Fit> fits, List<Fit> detailed) {
    this.keys = keys;
    this.fits = fits;
    this.detailed = detailed;
  }

  void show(@Nullable Source source, Consumer<Placement> underlay) {
    if (source != null && source.image != null) {
      onImage(source.image, source.frame);
    }
    Placement placement =
        source == null || keys.show.equals("no")
            ? null
            : keys.show.equals("yes") ? source.shown() : source.placement();
    if (placement != null) {
      inViewer(placement, underlay);
    }
    for (Fit fit : detailed) {
      if (keys.histogram || keys.residuals) {
        open(new ImagePlus("Distances of " + fit.label(), Histogram.of(fit)));
      }
      if (keys.picture) {
        open(new ImagePlus("Fit of " + fit.label(), FitPicture.of(fit)));
      }
      if (keys.point_table) {
        ResultTables.showPoints(fit);
      }
    }
  }

  private void onImage(ImagePlus image, int frame) {
    ImageOutputs outputs = new ImageOutputs(image, frame);
    // An image that was read from a path is shown nowhere, so outlines on it would be wasted.
    boolean drawn = keys.outlines && keys.path.isEmpty();
    List<Roi> rois =
        drawn || keys.add_to_manager
            ? outputs.outlines(fits, this::color)
            : Collections.emptyList();
    if (drawn) {
      Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
      rois.forEach(overlay::add);
      image.setOverlay(overlay);
    }
    if (keys.add_to_manager) {
      RoiManager manager = RoiManager.getRoiManager();
      for (Roi roi : rois) {
        manager.add((ImagePlus) null, (Roi) roi.clone(), -1);
      }
    }
    if (keys.solids) {
      open(outputs.solids(fits));
    }
  }

  private void inViewer(Placement placement, Consumer<Placement> underlay) {
    Overlays overlays = new Overlays(placement);
    underlay.accept(placement);
    if (keys.residuals) {
      for (Fit fit : detailed) {
        overlays.colored(
            "distances of " + fit.label(), fit.residuals().points(), Palette.residuals(fit));
      }
    }
    if (keys.axes) {
      overlays.axes(fits);
    }
    if (keys.transparency < 1) {
      overlays.surfaces("", fits, this::color, keys.transparency);
    }
  }

  private Color color(Fit fit) {
    return keys.colorOf(fit.label());
  }

  /** Without a display the image becomes the current one, so that a macro can save it. */
  private static void open(ImagePlus image) {
    if (GraphicsEnvironment.isHeadless() && !Interpreter.isBatchMode()) {
      WindowManager.setTempCurrentImage(image);
    } else {
      image.show();
    }
  }
}
