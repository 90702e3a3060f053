package quadricfit.io.result;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import quadricfit.io.SafeFiles;

/** Writes a picture as PNG. */
public final class PngFiles {
  private PngFiles() {}

  public static void write(BufferedImage image, Path file) {
    SafeFiles.replace(file, stream -> ImageIO.write(image, "png", stream));
  }
}
