package quadricfit.plugin.source;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.image.Volume;
import quadricfit.io.volume.StoredImage;

/** The channels and frames of an image: one of ImageJ's, or one that is stored in blocks. */
final class Hyperstack {
  final String title;
  final int frames;

  /** Whether its metadata says so. */
  final boolean isLabels;

  /** The size and calibration of a stored image, which no window shows. */
  final String description;

  /** Null for a stored image. */
  final @Nullable ImagePlus image;

  private final int channels;
  private final BiFunction<Integer, Integer, Volume> volumes;

  Hyperstack(ImagePlus image) {
    this.image = image;
    title = image.getTitle();
    description = "";
    isLabels = false;
    frames = image.getNFrames();
    channels = image.getNChannels();
    volumes = (channel, frame) -> Images.volume(image, channel, frame);
  }

  private Hyperstack(StoredImage stored) {
    image = null;
    title = stored.name();
    description = stored.toString();
    isLabels = stored.isLabels();
    frames = stored.frames();
    channels = stored.channels();
    volumes =
        (channel, frame) ->
            Volume.of(
                stored.image(channel, frame), stored.voxelSize(), stored.origin(), stored.unit());
  }

  /** With {@code labels}, an OME-Zarr image that has labels stands for those. */
  static Hyperstack open(Path path, int level, boolean labels) {
    if (StoredImage.isAt(path)) {
      return new Hyperstack(StoredImage.open(path, level, labels));
    }
    return single(Images.open(path), level);
  }

  static Hyperstack single(ImagePlus image, int level) {
    if (level != 0) {
      throw new QuadricException(
          "level needs an OME-Zarr or N5 image as path, but "
              + image.getTitle()
              + " has only one resolution.");
    }
    return new Hyperstack(image);
  }

  /** The one that a key's text gives, or else the current one. */
  int channel(String text) {
    return Images.index("channel", text, image == null ? 1 : image.getC(), channels);
  }

  Volume volume(int channel, int frame) {
    return volumes.apply(channel, frame);
  }
}
