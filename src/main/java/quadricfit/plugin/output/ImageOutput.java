package quadricfit.plugin.output;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.source.Source;

/** Shows the fits on their image: in its overlay, in the ROI Manager, and as solids. */
final class ImageOutput implements Output {
  private final boolean outlines;
  private final boolean managed;
  private final boolean solids;
  private final Appearance appearance;

  ImageOutput(Settings settings) {
    // An image that was read from a path is shown nowhere, so outlines on it would be wasted.
    outlines = settings.flag("outlines") && !settings.has("path");
    managed = settings.flag("add_to_manager");
    solids = settings.flag("solids");
    appearance = new Appearance(settings);
    if (managed && GraphicsEnvironment.isHeadless()) {
      throw new QuadricException("add_to_manager needs a display for the ROI Manager.");
    }
  }

  @Override
  public void check(@Nullable Source source) {
    if ((solids || managed) && (source == null || source.image() == null)) {
      throw new QuadricException(
          "solids and add_to_manager need "
              + (source == null
                  ? "one input, not a folder."
                  : "an image or its ROIs as the source."));
    }
  }

  @Override
  public void finish(Results results) {
    Source source = results.source;
    ImagePlus image = source == null ? null : source.image();
    if (source == null || image == null) {
      return;
    }
    ImageDrawing drawing = new ImageDrawing(image, source.frame());
    List<Roi> rois =
        outlines || managed
            ? drawing.outlines(results.drawn(), appearance::colorOf)
            : Collections.emptyList();
    if (outlines) {
      Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
      rois.forEach(overlay::add);
      if (results.batch) {
        rois.forEach(roi -> overlay.add(ImageDrawing.number(roi)));
      }
      image.setOverlay(overlay);
    }
    if (managed) {
      RoiManager manager = RoiManager.getRoiManager();
      rois.forEach(roi -> manager.add((ImagePlus) null, (Roi) roi.clone(), -1));
    }
    if (solids) {
      WindowOutput.open(drawing.solids(results.drawn()));
    }
  }
}
