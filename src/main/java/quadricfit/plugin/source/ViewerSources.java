package quadricfit.plugin.source;

import ij.ImagePlus;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.image.Faces;
import quadricfit.plugin.macro.Settings;
import quadricfit.points.Points;
import quadricfit.points.Region;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Selection;
import quadricfit.viewer.Viewers;

/** Points from the 3D Viewer. */
public final class ViewerSources {
  private ViewerSources() {}

  static Source content(Settings settings, Progress progress) {
    if (settings.has("group")) {
      throw new QuadricException(
          "group needs a file, a table or ROIs as the source, not the viewer.");
    }
    Selection selection =
        Selection.of(
            Viewers.require(),
            settings.text("content"),
            !settings.has("region"),
            settings.flag("front_only"),
            volume -> surface(volume, settings, progress));
    Placement placement = selection.placement;
    Scene.Content content = Objects.requireNonNull(placement.content);
    // Data that came from a file is recorded by its path, so that the line replays without a
    // viewer.
    boolean loaded = !placement.keys().isEmpty();
    Settings replay =
        settings
            .with("source", loaded ? "auto" : "viewer")
            .with("content", loaded ? "" : content.name())
            .with(placement.keys());
    if (!settings.has("region")) {
      replay =
          replay.with(
              "region",
              selection.region != null ? selection.region.toString() : loaded ? "" : Region.WHOLE);
    }
    if (selection.ofVolume) {
      replay = replay.with("threshold", threshold(settings, content));
    }
    return new Source(selection.points, replay).at(placement);
  }

  /** The contents that could be fitted; none without a viewer. */
  public static List<String> names() {
    Scene scene = Viewers.current();
    return scene == null
        ? Collections.emptyList()
        : Selection.data(scene).stream().map(Scene.Content::name).collect(Collectors.toList());
  }

  static Source landmarks(Settings settings) {
    Placement placement = Selection.withLandmarks(Viewers.require(), settings.text("content"));
    Scene.Content marked = Objects.requireNonNull(placement.content);
    ImagePlus image = marked.image();

    Points data = image == null ? placement.points() : null;
    String unit =
        image != null ? image.getCalibration().getUnit() : data == null ? "" : data.unit();
    return new Source(
            Points.of(placement.landmarks()).withLabel(marked.name()).withUnit(unit),
            settings.with("content", marked.name()))
        .at(placement);
  }

  /** The given threshold, or else the content's own. */
  private static String threshold(Settings settings, Scene.Content volume) {
    return !settings.has("threshold") && volume.threshold() > 0
        ? Text.exact(volume.threshold() + 0.5)
        : settings.text("threshold");
  }

  /** The surface of a volume or of orthoslices. */
  private static Points surface(Scene.Content volume, Settings settings, Progress progress) {
    ImagePlus image = volume.image();
    if (image == null) {
      throw new QuadricException(
          "The content \"" + volume.name() + "\" has neither points nor an image.");
    }

    return Faces.all(
            Images.volume(image, 1, 1),
            Images.segmentation(settings, threshold(settings, volume)),
            progress)
        .withLabel(volume.name());
  }
}
