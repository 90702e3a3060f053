package quadricfit.plugin.source;

import ij.ImagePlus;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.image.Faces;
import quadricfit.image.Segmentation;
import quadricfit.plugin.macro.Settings;
import quadricfit.points.Points;

/** The objects of a label image or mask, frame by frame. */
public final class LabelSource {
  private final ImagePlus image;
  private final Settings settings;
  private final int channel;
  private final String threshold;
  private final int first;
  private final int last;

  public LabelSource(ImagePlus image, Settings settings) {
    this.image = image;
    this.settings = settings;
    channel = Images.channel(image, settings.text("channel"));
    threshold = Images.threshold(image, settings.text("threshold"));
    boolean every = !settings.has("frame") || Text.key(settings.text("frame")).equals("all");
    first = every ? 1 : Images.frame(image, settings.text("frame"));
    last = every ? image.getNFrames() : first;
  }

  public String title() {
    return image.getTitle();
  }

  /** The image, for the outputs to draw on. */
  public Source source() {
    Settings replay =
        settings.has("path")
            ? settings
            : Images.named(image, settings)
                .with("channel", String.valueOf(channel))
                .with("threshold", threshold);
    return Source.withoutPoints(replay).onImage(image, first);
  }

  /** Hands over each frame's surfaces, with the frame's number; NaN if the image has no others. */
  public void forEachFrame(Progress progress, ObjDoubleConsumer<List<Points>> consumer) {
    Segmentation rule =
        Images.segmentation(threshold)
            .objects(settings.text("objects"))
            .touching(settings.flag("touching"));
    boolean found = false;
    for (int frame = first; frame <= last; frame++) {
      List<Points> surfaces = Faces.of(Images.volume(image, channel, frame), rule, progress);
      found |= !surfaces.isEmpty();
      consumer.accept(surfaces, image.getNFrames() > 1 ? frame : Double.NaN);
    }
    if (!found) {
      throw new QuadricException(Faces.EMPTY);
    }
  }
}
