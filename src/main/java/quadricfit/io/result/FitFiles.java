package quadricfit.io.result;

import java.nio.file.Path;
import java.util.Arrays;
import quadricfit.core.Text;
import quadricfit.fit.Fit;
import quadricfit.io.FileNames;
import quadricfit.io.SafeFiles;
import quadricfit.picture.FitPicture;

/** Saves a fit in the form that a file's extension names. */
public final class FitFiles {
  private FitFiles() {}

  /** Refuses a path that cannot be saved to, and returns its extension. */
  public static String check(Path file) {
    SafeFiles.checkWritable(file);
    return Text.choice(
        "file extension",
        FileNames.name(file).replaceFirst(".*\\.", ""),
        Arrays.asList("ply", "obj", "stl", "json", "png"));
  }

  public static void save(Fit fit, Path file) {
    String extension = check(file);
    if (extension.equals("png")) {
      PngFiles.write(FitPicture.of(fit), file);
    } else if (extension.equals("json")) {
      FitJson.write(fit, file);
    } else {
      MeshFiles.write(fit.mesh(), file);
    }
  }
}
