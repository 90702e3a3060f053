package quadricfit.plugin;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.image.Scan;
import quadricfit.label.LabelRun;
import quadricfit.plugin.macro.Help;
import quadricfit.plugin.macro.Kind;
import quadricfit.plugin.macro.Section;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.macro.Takes;
import quadricfit.plugin.output.Delivery;
import quadricfit.plugin.source.FileSources;
import quadricfit.plugin.source.Images;
import quadricfit.plugin.source.LabelSource;
import quadricfit.plugin.source.Source;

/** One fit for each object of a label image or mask. */
@Plugin(
    type = Command.class,
    label = "Fit Quadrics to Labels...",
    visible = false,
    headless = true,
    attrs = @Attr(name = "no-record"),
    description =
        "Fits the surface of each label, or of each connected object of a mask or thresholded"
            + " image. Objects that the stack cuts off are fitted from what is there. A 2D image"
            + " gets plane curves.")
public final class FitLabels extends FitCommand {
  @Takes(kind = Kind.CHOICE, section = Section.FIT)
  @Help(
      "auto suits the method to each object: whole, cut, thin or hollow. moments gives the familiar"
          + " equivalent ellipsoid; the others are the plain fits to all faces.")
  @Parameter(
      required = false,
      persist = false,
      label = "Method",
      choices = {"auto", "tls", "direct", "bayesian", "moments"})
  String method = "auto";

  @Takes(kind = Kind.CHOICE, section = Section.IMAGE)
  @Help(
      "labels takes each value as an object, mask each connected part; auto takes an image with"
          + " one value as a mask.")
  @Parameter(
      required = false,
      persist = false,
      label = "Objects",
      choices = {"auto", "labels", "mask"})
  String objects = "auto";

  @Takes(kind = Kind.FLAG, section = Section.IMAGE)
  @Help("false leaves out the faces where two labels meet.")
  @Parameter(required = false, persist = false, label = "Use faces between touching labels")
  boolean touching = true;

  @Takes(kind = Kind.TEXT, section = Section.IMAGE)
  @Help("For jobs on a cluster: 3/20 takes the third of every twenty files.")
  @Parameter(required = false, persist = false, label = "Part of a folder")
  String part = "";

  @Override
  FitMethod fitter(Settings settings) {
    return new FitOptions(FitType.AUTO).method(settings.text("method")).method();
  }

  @Override
  List<Section> sections() {
    return Arrays.asList(
        Section.IMAGE,
        Section.GREY,
        Section.FIT,
        Section.ERRORS,
        Section.KNOWN,
        Section.PRIOR,
        Section.DIRECT,
        Section.DISPLAY,
        Section.OUTPUT);
  }

  @Override
  List<String> extraKeys() {
    return Collections.singletonList("path");
  }

  @Override
  List<String> mainKeys() {
    return Arrays.asList("image", "path", "type", "method", "touching", "outlines", "show");
  }

  @Override
  Map<String, String> preselected() {
    ImagePlus active = WindowManager.getCurrentImage();
    return Collections.singletonMap("image", active == null ? "" : active.getTitle());
  }

  @Override
  Settings produce(Settings given, Delivery delivery) {
    FitOptions options = options(given);
    delivery.countInLog();
    if (FileSources.isFolder(given)) {
      FolderRun.each(
          FileSources.part(FileSources.folder(given), given.text("part")),
          options,
          delivery,
          file -> fit(new LabelSource(Images.open(file), given), options, delivery));
      return given;
    }
    LabelSource labels =
        new LabelSource(
            given.has("path") ? Images.open(given.path("path")) : Images.find(given), given);
    Source source = labels.source();
    delivery.from(source, true);
    fit(labels, options, delivery);
    return source.replay();
  }

  private static void fit(LabelSource labels, FitOptions options, Delivery delivery) {
    boolean found = false;
    for (int frame : labels.frames()) {
      LabelRun run =
          LabelRun.fit(
              labels.volume(frame),
              labels.rule(frame),
              options,
              row -> delivery.accept(labels.marked(row, frame)));
      found |= !run.isEmpty();
      if (run.tooSmall() > 0) {
        IJ.log(
            labels.title(frame)
                + ": "
                + Text.count(run.tooSmall(), "object")
                + " below min_size got no row.");
      }
    }
    if (!found) {
      throw new QuadricException(Scan.EMPTY);
    }
  }
}
