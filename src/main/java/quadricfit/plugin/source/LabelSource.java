package quadricfit.plugin.source;

import ij.ImagePlus;
import java.util.stream.IntStream;
import quadricfit.core.Text;
import quadricfit.fit.Row;
import quadricfit.image.Refinement;
import quadricfit.image.Segmentation;
import quadricfit.image.Volume;
import quadricfit.plugin.macro.Settings;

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

  /** For the Log. */
  public String title(int frame) {
    return image.getTitle() + (image.getNFrames() > 1 ? ", frame " + frame : "");
  }

  /** The row with its image, and with its frame if there are others. */
  public Row marked(Row row, int frame) {
    return row.from(image.getTitle(), image.getNFrames() > 1 ? frame : Double.NaN);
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

  public int[] frames() {
    return IntStream.rangeClosed(first, last).toArray();
  }

  public Volume volume(int frame) {
    return Images.volume(image, channel, frame);
  }

  public Segmentation rule(int frame) {
    Segmentation rule =
        Images.segmentation(settings, threshold)
            .objects(settings.text("objects"))
            .touching(settings.flag("touching"));
    Refinement refinement = GreySource.refinement(settings, image, frame);
    return refinement == null ? rule : rule.refine(refinement);
  }
}
