package quadricfit.plugin.source;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.QuadricException;
import quadricfit.io.volume.StoredImage;
import quadricfit.plugin.macro.Settings;

/** The label images that a path stands for. */
public final class LabelInputs {
  private LabelInputs() {}

  /** Whether it is a folder of images, and not itself an image in blocks. */
  public static boolean isFolder(Settings settings) {
    boolean stored = settings.has("path") && StoredImage.isAt(settings.path("path"));
    if (stored && !settings.text("part").matches("|1/1")) {
      throw new QuadricException(
          "part shares out the images of a folder. One volume is shared out by the Spark job.");
    }
    return !stored && FileSources.isFolder(settings);
  }

  /** This job's share of the folder's files and stores. */
  public static List<Path> of(Settings settings) {
    return part(FileSources.folder(settings, StoredImage::isAt), settings.text("part"));
  }

  /** One job's share of the files: 3/20 is the third of every twenty, and empty is all. */
  private static List<Path> part(List<Path> files, String part) {
    Matcher share = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(part.isEmpty() ? "1/1" : part);
    int job = share.matches() ? Integer.parseInt(share.group(1)) : 0;
    if (job < 1 || job > Integer.parseInt(share.group(2))) {
      throw new QuadricException(
          "part must be like 3/20, from 1/20 to 20/20; not \"" + part + "\".");
    }
    int jobs = Integer.parseInt(share.group(2));
    return IntStream.range(0, files.size())
        .filter(index -> index % jobs == job - 1)
        .mapToObj(files::get)
        .collect(Collectors.toList());
  }
}
