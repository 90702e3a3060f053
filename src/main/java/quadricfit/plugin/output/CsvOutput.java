package quadricfit.plugin.output;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import quadricfit.io.result.ResultsCsv;
import quadricfit.plugin.macro.Settings;

/** Appends the rows to a CSV file. */
final class CsvOutput implements Output {
  private final @Nullable Path file;

  CsvOutput(Settings settings) {
    file = settings.has("output") ? settings.path("output") : null;
    if (file != null) {
      ResultsCsv.check(file);
    }
  }

  @Override
  public void finish(Results results) {
    if (file != null) {
      ResultsCsv.append(file, results.rows);
    }
  }
}
