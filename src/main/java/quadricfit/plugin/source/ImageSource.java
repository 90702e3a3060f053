package quadricfit.plugin.source;

import ij.ImagePlus;
import ij.gui.Roi;
import quadricfit.core.Progress;
import quadricfit.image.Faces;
import quadricfit.image.Segmentation;
import quadricfit.plugin.macro.Settings;
import quadricfit.points.Points;

/** The surface of everything in an open image, within its ROI. */
final class ImageSource {
  private ImageSource() {}

  static Source load(Settings settings, Progress progress) {
    ImagePlus image = Images.find(settings);
    int channel = Images.channel(image, settings.text("channel"));
    int frame = Images.frame(image, settings.text("frame"));
    String threshold = Images.threshold(image, settings.text("threshold"));
    Segmentation rule = Images.segmentation(settings, threshold);
    Roi roi = image.getRoi();
    if (roi != null && roi.isArea()) {
      byte[] mask = (byte[]) image.createRoiMask().getPixels();
      rule = rule.within(pixel -> mask[pixel] != 0);
    }
    Points points = Faces.all(Images.volume(image, channel, frame), rule, progress);
    Settings replay =
        Images.named(image, settings)
            .with("channel", String.valueOf(channel))
            .with("frame", String.valueOf(frame))
            .with("threshold", threshold);
    return new Source(points.withLabel(image.getTitle()), replay).onImage(image, frame);
  }
}
