package quadricfit.plugin;

import ij.ImagePlus;
import java.util.Objects;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.image.Faces;
import quadricfit.points.Points;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Selection;
import quadricfit.viewer.Viewers;

/** Points from the 3D Viewer. */
final class ViewerSources {
  private ViewerSources() {}

  static Source content(InputCommand command) {
    Selection selection =
        Selection.of(
            Viewers.require(),
            command.content,
            command.region.isEmpty(),
            command.front_only,
            volume -> surface(command, volume));
    Placement placement = selection.placement;
    if (command.region.isEmpty()) {
      command.region =
          selection.region != null
              ? selection.region.toString()
              : placement.keys().isEmpty() ? Sources.WHOLE : "";
    }
    // Data that came from a file is recorded by its path, so that the line replays without a
    // viewer.
    command.source = placement.keys().isEmpty() ? "viewer" : "auto";
    command.content =
        placement.keys().isEmpty() ? Objects.requireNonNull(placement.content).name() : "";
    Bridge.configure(command, placement.keys());
    if (!command.group.isEmpty()) {
      throw new QuadricException(
          "group needs a file, a table or ROIs as the source, not the viewer.");
    }
    return Sources.limited(command, new Source(selection.points).at(placement));
  }

  static Source landmarks(InputCommand command) {
    Placement placement = Selection.withLandmarks(Viewers.require(), command.content);
    Scene.Content marked = Objects.requireNonNull(placement.content);
    ImagePlus image = marked.image();
    command.content = marked.name();
    Points data = image == null ? placement.points() : null;
    String unit =
        image != null ? image.getCalibration().getUnit() : data == null ? "" : data.unit();
    return new Source(Points.of(placement.landmarks()).withLabel(marked.name()).withUnit(unit))
        .at(placement);
  }

  /**
   * The surface of a volume or of orthoslices, at the given threshold or else the content's own.
   */
  private static Points surface(InputCommand command, Scene.Content volume) {
    ImagePlus image = volume.image();
    if (image == null) {
      throw new QuadricException(
          "The content \"" + volume.name() + "\" has neither points nor an image.");
    }
    if (command.threshold.isEmpty() && volume.threshold() > 0) {
      command.threshold = Text.exact(volume.threshold() + 0.5);
    }
    return Faces.all(
            Images.volume(image, 1, 1), Images.segmentation(command.threshold), command.progress())
        .withLabel(volume.name());
  }
}
