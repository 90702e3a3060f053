package quadricfit.plugin;

import ij.IJ;
import java.awt.GraphicsEnvironment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Row;
import quadricfit.fit.Status;
import quadricfit.io.FileNames;
import quadricfit.io.SafeFiles;
import quadricfit.io.result.FitFiles;
import quadricfit.io.result.ResultsCsv;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Viewers;

/**
 * Takes a command's rows and sends them where its keys say. All keys are checked before any work,
 * and closing delivers the finished rows even when a batch was stopped.
 */
final class Delivery implements AutoCloseable {
  private static final String SPARE_TABLE = "Quadric Fits";

  /** A batch opens windows for this many fits at most. */
  private static final int MOST_WINDOWS = 10;

  /** An output that cannot be written, which unlike a bad input ends a batch. */
  private static final class Failure extends QuadricException {
    private static final long serialVersionUID = 1L;

    Failure(QuadricException cause) {
      super(cause.reason(), cause);
    }
  }

  private final ResultCommand keys;
  private final List<Row> rows = new ArrayList<>();
  private final List<Fit> detailed = new ArrayList<>();
  private final Set<Path> written = new HashSet<>();
  private @Nullable Source source;
  private boolean batch;
  private Consumer<Placement> underlay = placement -> {};

  Delivery(ResultCommand keys) {
    this.keys = keys;
    if (!(keys.transparency >= 0 && keys.transparency <= 1)) {
      throw new QuadricException(
          "transparency must be from 0 to 1, not " + Text.exact(keys.transparency) + ".");
    }
    keys.colorOf("");
    if (keys.table.isEmpty() || keys.table.equals("Log")) {
      throw new QuadricException("table needs the title of a table, such as Results.");
    }
    if (keys.show.equals("yes")) {
      Viewers.checkAvailable();
    }
    if (keys.add_to_manager && GraphicsEnvironment.isHeadless()) {
      throw new QuadricException("add_to_manager needs a display for the ROI Manager.");
    }
    if (!keys.output.isEmpty()) {
      ResultsCsv.check(FileNames.path(keys.output));
    }
    checkFile("save_mesh", keys.save_mesh, "ply|obj|stl");
    checkFile("save_fit", keys.save_fit, "json");
    checkFile("save_picture", keys.save_picture, "png");
  }

  private void checkFile(String key, String path, String extensions) {
    if (path.isEmpty()) {
      return;
    }
    if (!path.matches("(?is).*\\.(" + extensions + ")")) {
      throw new QuadricException(
          key
              + " needs a file name that ends in ."
              + extensions.replace("|", " or .")
              + ", not "
              + path
              + ".");
    }
    Path file = FileNames.path(path);
    SafeFiles.checkWritable(file);
    if (!keys.path.isEmpty() && same(file, FileNames.path(keys.path))) {
      throw new QuadricException(
          key + " would overwrite the input " + path + ". Choose another name.");
    }
  }

  private static boolean same(Path first, Path second) {
    return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
  }

  /** Says where the coming rows are from, and whether there may be several. */
  void from(Source input, boolean several) {
    if (input.image == null && (keys.solids || keys.add_to_manager)) {
      throw new QuadricException(
          "solids and add_to_manager need an image or its ROIs as the source.");
    }
    source = input;
    batch = several;
  }

  /**
   * Fits the chosen files of the command's folder. One that cannot be fitted gets a failed row, and
   * the rest go on.
   */
  void eachFile(FitOptions options, IntPredicate chosen, Consumer<Path> fitter) {
    if (keys.solids || keys.add_to_manager || keys.show.equals("yes")) {
      throw new QuadricException(
          "solids, add_to_manager and show=yes need one input, not a folder.");
    }
    batch = true;
    List<Path> files = new ArrayList<>(FileNames.list(FileNames.path(keys.path)));
    files.removeIf(file -> !keys.output.isEmpty() && same(file, FileNames.path(keys.output)));
    for (int index : IntStream.range(0, files.size()).filter(chosen).toArray()) {
      options.progress().report((double) index / files.size());
      try {
        fitter.accept(files.get(index));
      } catch (Failure e) {
        throw e;
      } catch (QuadricException e) {
        accept(Row.failed(FileNames.name(files.get(index)), Double.NaN, options, e.reason()));
      }
    }
  }

  boolean isBatch() {
    return batch;
  }

  /** Something to draw in the viewer before the translucent surfaces. */
  void underlay(Consumer<Placement> drawing) {
    underlay = drawing;
  }

  void accept(Row row) {
    Fit fit = row.fit();
    if (fit != null) {
      try {
        for (String path : Arrays.asList(keys.save_mesh, keys.save_fit, keys.save_picture)) {
          if (!path.isEmpty()) {
            FitFiles.save(fit, file(path, row));
          }
        }
      } catch (QuadricException e) {
        throw new Failure(e);
      }
      if (detailed.size() < MOST_WINDOWS) {
        detailed.add(fit);
      }
    }
    rows.add(batch ? row.withoutPoints() : row);
  }

  /** In a batch, the row's source, frame and label go before the extension. */
  private Path file(String path, Row row) {
    if (!batch) {
      return FileNames.path(path);
    }
    String tag =
        Stream.of("Source", "Frame", "Label")
            .map(row::text)
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining("-"))
            .replaceAll("[^\\p{L}\\p{N}._-]", "_");
    int dot = path.lastIndexOf('.');
    Path file = FileNames.path(path.substring(0, dot) + "-" + tag + path.substring(dot));
    for (int copy = 2; !written.add(file); copy++) {
      file = FileNames.path(path.substring(0, dot) + "-" + tag + "-" + copy + path.substring(dot));
    }
    return file;
  }

  /** In a batch, a fit that has run away would cover all the others, so it is not drawn. */
  private static boolean isBounded(Fit fit) {
    return fit.status() == Status.OK
        || (fit.status() == Status.UNCERTAIN
            && fit.get("SD_A") < 0.15 * fit.get("A")
            && !(fit.get("SD_C") > 0.15 * fit.get("C")));
  }

  @Override
  public void close() {
    if (rows.isEmpty()) {
      return;
    }
    keys.rows = rows;
    String title =
        source != null && source.table.equals(keys.table)
            ? (keys.table.equals(SPARE_TABLE) ? ResultTables.RESULTS : SPARE_TABLE)
            : keys.table;
    try {
      if (!keys.output.isEmpty()) {
        ResultsCsv.append(FileNames.path(keys.output), rows);
      }
    } finally {
      ResultTables.append(title, rows);
    }
    if (GraphicsEnvironment.isHeadless()
        && keys.output.isEmpty()
        && !title.equals(ResultTables.RESULTS)) {
      rows.forEach(row -> IJ.log(row.summary()));
    }
    List<Fit> fits =
        rows.stream().map(Row::fit).filter(Objects::nonNull).collect(Collectors.toList());
    new Display(
            keys,
            fits.stream().filter(fit -> !batch || isBounded(fit)).collect(Collectors.toList()),
            detailed)
        .show(source, underlay);
    IJ.showStatus(
        rows.size() == 1 ? rows.get(0).summary() : fits.size() + " of " + rows.size() + " fitted.");
  }
}
