package quadricfit.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that release 0.1.0 wrote. They are never edited. */
public final class Released {
  private Released() {}

  public static Path file(String name) {
    return Path.of("src", "test", "resources", "release-0.1.0", name);
  }

  public static List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name));
  }
}
