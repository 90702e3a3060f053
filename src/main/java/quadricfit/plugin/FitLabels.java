package quadricfit.plugin;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitOptions;
import quadricfit.fit.engine.Batch;
import quadricfit.fit.engine.Requirements;
import quadricfit.image.Faces;
import quadricfit.image.Segmentation;
import quadricfit.io.FileNames;
import quadricfit.points.Points;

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
  @In(Section.FIT)
  @Parameter(
      required = false,
      persist = false,
      label = "Method",
      description =
          "The fitter: total least squares, direct, or Bayesian for objects that are mostly cut"
              + " off.",
      choices = {"tls", "direct", "bayesian"})
  String method = "tls";

  @In(Section.IMAGE)
  @Parameter(
      required = false,
      persist = false,
      label = "Objects",
      description =
          "labels takes each value as an object, mask each connected part; auto takes an image with"
              + " one value as a mask.",
      choices = {"auto", "labels", "mask"})
  String objects = "auto";

  @In(Section.IMAGE)
  @Parameter(
      required = false,
      persist = false,
      label = "Use faces between touching labels",
      description = "false leaves out the faces where two labels meet.")
  boolean touching = true;

  @In(Section.IMAGE)
  @Parameter(
      required = false,
      persist = false,
      label = "Part of a folder",
      description = "For jobs on a cluster: 3/20 takes the third of every twenty files.")
  String part = "";

  @Override
  FitMethod fitter() {
    return FitMethod.parse(method);
  }

  @Override
  List<Section> sections() {
    return Arrays.asList(
        Section.IMAGE,
        Section.FIT,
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
  void preselect(Map<String, String> values) {
    ImagePlus active = WindowManager.getCurrentImage();
    values.put("image", active == null ? "" : active.getTitle());
  }

  @Override
  void execute() {
    FitOptions options = options();
    try (Delivery delivery = new Delivery(this)) {
      if (path.isEmpty()) {
        ImagePlus open = Images.find(this);
        channel = String.valueOf(Images.channel(open, channel));
        threshold = Images.threshold(open, threshold);
        fit(open, options, delivery, true);
      } else if (Files.isDirectory(FileNames.path(path))) {
        fitFolder(options, delivery);
      } else {
        fit(Images.open(FileNames.path(path)), options, delivery, true);
      }
    }
  }

  private void fitFolder(FitOptions options, Delivery delivery) {
    Matcher share = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(part.isEmpty() ? "1/1" : part);
    int job = share.matches() ? Integer.parseInt(share.group(1)) : 0;
    if (job < 1 || job > Integer.parseInt(share.group(2))) {
      throw new QuadricException(
          "part must be like 3/20, from 1/20 to 20/20; not \"" + part + "\".");
    }
    delivery.eachFile(
        options,
        index -> index % Integer.parseInt(share.group(2)) == job - 1,
        file -> fit(Images.open(file), options, delivery, false));
  }

  private void fit(ImagePlus stack, FitOptions requested, Delivery delivery, boolean shown) {
    int own = Images.channel(stack, channel);
    Segmentation rule =
        Images.segmentation(Images.threshold(stack, threshold)).objects(objects).touching(touching);
    FitOptions options =
        stack.getNSlices() == 1 ? requested.type(requested.type().inPlane()) : requested;
    Requirements.checked(options);
    boolean every = frame.isEmpty() || Text.key(frame).equals("all");
    int first = every ? 1 : Images.frame(stack, frame);
    if (shown) {
      delivery.from(Source.ofImage(Points.of(Collections.emptyList()), stack, first), true);
    }
    boolean found = false;
    for (int t = first; t <= (every ? stack.getNFrames() : first); t++) {
      double number = stack.getNFrames() > 1 ? t : Double.NaN;
      List<Points> surfaces = Faces.of(Images.volume(stack, own, t), rule, options.progress());
      found |= !surfaces.isEmpty();
      Batch.fit(surfaces, options, row -> delivery.accept(row.from(stack.getTitle(), number)));
    }
    if (!found) {
      throw new QuadricException(Faces.EMPTY);
    }
  }
}
