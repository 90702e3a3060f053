package quadricfit.plugin;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.plugin.frame.RoiManager;
import java.nio.file.Files;
import java.nio.file.Path;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.image.Faces;
import quadricfit.image.Segmentation;
import quadricfit.io.FileNames;
import quadricfit.io.format.PointFiles;
import quadricfit.points.Region;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Selection;
import quadricfit.viewer.Viewers;

/** Loads the points that a command's keys name. */
final class Sources {
  /** The value of {@code region} that ignores the viewer's ROI. */
  static final String WHOLE = "all";

  private Sources() {}

  /** The source that what is open suggests. */
  static String likeliest() {
    Scene scene = Viewers.current();
    ImagePlus image = WindowManager.getCurrentImage();
    RoiManager manager = RoiManager.getRawInstance();
    boolean inViewer = scene != null && !Selection.data(scene).isEmpty();
    if (scene != null && inViewer && scene.roi() != null) {
      return "viewer";
    }
    if (image != null && image.getRoi() instanceof PointRoi) {
      return "roi";
    }
    if (scene != null && inViewer) {
      return Selection.data(scene).stream().anyMatch(content -> content.landmarks().size() > 2)
          ? "landmarks"
          : "viewer";
    }
    if (image != null && image.isThreshold()) {
      return "image";
    }
    if (image != null && manager != null && manager.getCount() > 0) {
      return "roi-manager";
    }
    if (image != null && image.getRoi() != null) {
      return "roi";
    }
    if (!ResultTables.frontWithPoints().isEmpty()) {
      return "table";
    }
    return image != null && image.getType() != ImagePlus.COLOR_RGB ? "image" : "file";
  }

  static boolean isFolder(InputCommand command) {
    return !command.path.isEmpty() && Files.isDirectory(FileNames.path(command.path));
  }

  static Source load(InputCommand command) {
    boolean fromFile = !command.path.isEmpty();
    // A file that is named wins over a source that a dialog preselected.
    String kind =
        fromFile
            ? "file"
            : !command.source.equals("auto")
                ? command.source
                : !command.sample.isEmpty()
                    ? "sample"
                    : !command.input_table.isEmpty() ? "table" : likeliest();
    command.source = fromFile ? "auto" : kind;
    switch (kind) {
      case "viewer":
        return ViewerSources.content(command);
      case "landmarks":
        return limited(command, ViewerSources.landmarks(command));
      case "roi":
        return limited(command, RoiSources.active(command));
      case "roi-manager":
        return limited(command, RoiSources.managed(command));
      case "image":
        return limited(command, image(command));
      case "table":
        return limited(command, table(command));
      case "sample":
        command.sample =
            Text.choice(
                "sample",
                command.sample.isEmpty() ? Samples.NAMES.get(0) : command.sample,
                Samples.NAMES);
        return withKeys(command, new Source(Samples.named(command.sample)));
      default:
        if (!fromFile) {
          throw new QuadricException(
              "There are no points to fit. Give a file as path, or open a 3D Viewer, an image or a"
                  + " table first.");
        }
        return file(command, FileNames.path(command.path));
    }
  }

  static Source file(InputCommand command, Path file) {
    return withKeys(
        command, new Source(PointFiles.read(file, command.readOptions(), command.progress())));
  }

  private static Source withKeys(InputCommand command, Source source) {
    source.keys = command.originKeys();
    return limited(command, source);
  }

  /** Applies the recorded region, if there is one. */
  static Source limited(InputCommand command, Source source) {
    if (!command.region.isEmpty() && !command.region.equals(WHOLE)) {
      source.region = Region.parse(command.region);
    }
    if (command.front_only && source.region == null) {
      throw new QuadricException(
          "front_only needs a camera: use source=viewer, or a recorded region.");
    }
    source.frontOnly = command.front_only;
    return source;
  }

  private static Source image(InputCommand command) {
    ImagePlus image = Images.find(command);
    int channel = Images.channel(image, command.channel);
    int frame = Images.frame(image, command.frame);
    command.channel = String.valueOf(channel);
    command.frame = String.valueOf(frame);
    command.threshold = Images.threshold(image, command.threshold);
    Segmentation rule = Images.segmentation(command.threshold);
    Roi roi = image.getRoi();
    if (roi != null && roi.isArea()) {
      byte[] mask = (byte[]) image.createRoiMask().getPixels();
      rule = rule.within(pixel -> mask[pixel] != 0);
    }
    return Source.ofImage(
        Faces.all(Images.volume(image, channel, frame), rule, command.progress())
            .withLabel(image.getTitle()),
        image,
        frame);
  }

  private static Source table(InputCommand command) {
    String front = ResultTables.frontWithPoints();
    if (command.input_table.isEmpty()) {
      command.input_table = front.isEmpty() ? ResultTables.RESULTS : front;
    }
    Source source = new Source(ResultTables.points(command.input_table, command.readOptions()));
    source.table = command.input_table;
    return source;
  }
}
