package quadricfit.plugin.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.fit.Row;
import quadricfit.io.FileNames;
import quadricfit.io.SafeFiles;
import quadricfit.io.result.PointsCsv;
import quadricfit.plugin.macro.Settings;

/** Saves the source's points with their distances and segments. */
final class PointsOutput implements Output {
  private final @Nullable Path file;

  /** With their points, which a batch's results let go of. */
  private final List<Row> rows = new ArrayList<>();

  PointsOutput(Settings settings) {
    file = settings.has("save_points") ? FileOutput.checked(settings, "save_points", "csv") : null;
    if (file != null && settings.has("output") && FileNames.same(file, settings.path("output"))) {
      throw new QuadricException("save_points and output name the same file.");
    }
    if (file != null) {
      SafeFiles.checkWritable(file);
    }
  }

  @Override
  public void prepare(Results results) {
    if (file != null && (results.source == null || results.source.points().size() == 0)) {
      throw new QuadricException(
          "save_points needs one set of points: not a folder, a label image or a saved fit.");
    }
  }

  @Override
  public void add(Row row, boolean batch) {
    if (file != null) {
      rows.add(row);
    }
  }

  @Override
  public void finish(Results results) {
    if (file != null && results.source != null) {
      PointsCsv.write(results.source.points(), rows, !results.batch, file);
    }
  }
}
