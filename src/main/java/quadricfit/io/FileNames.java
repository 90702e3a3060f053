package quadricfit.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quadricfit.core.QuadricException;

/** Paths as users type them, and the files of a folder. */
public final class FileNames {
  private FileNames() {}

  /**
   * The folder's files in name order, without hidden ones, and with the folders that pass a test.
   */
  public static List<Path> list(Path folder, Predicate<Path> isInput) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files =
          entries
              .filter(entry -> Files.isRegularFile(entry) || isInput.test(entry))
              .filter(file -> !name(file).matches("\\..*|Thumbs\\.db|desktop\\.ini"))
              .sorted(Comparator.comparing(FileNames::name))
              .collect(Collectors.toList());
      if (files.isEmpty()) {
        throw new QuadricException("The folder " + folder + " has no files.");
      }
      return files;
    } catch (IOException e) {
      throw SafeFiles.failure("read", folder, e);
    }
  }

  /** The path that a user typed. */
  public static Path path(String text) {
    try {
      return Paths.get(text);
    } catch (InvalidPathException e) {
      throw new QuadricException(
          "\"" + text + "\" is not a valid path here: " + e.getReason() + ".", e);
    }
  }

  public static boolean same(Path first, Path second) {
    return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
  }

  /** Any text as a part of a file's name. */
  public static String tag(String text) {
    return text.replaceAll("[^\\p{L}\\p{N}._-]", "_");
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** In lower case, and without any ".gz". */
  public static String extension(Path file) {
    String name = name(file).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
