package quadricfit.plugin.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.Fit;
import quadricfit.fit.Row;
import quadricfit.fit.Status;
import quadricfit.plugin.source.Source;
import quadricfit.viewer.Placement;

/** What a command has found so far. */
final class Results {
  /** A batch opens windows for this many fits at most. */
  private static final int MOST_WINDOWS = 10;

  /** A size whose SD is above this share of it may have run away. */
  private static final double LOOSE = 0.15;

  final List<Row> rows = new ArrayList<>();

  /** The first few fits, which still have their points. */
  final List<Fit> detailed = new ArrayList<>();

  /** Null for a folder or a streamed file. */
  @Nullable Source source;

  boolean batch;

  /** Something to draw in the viewer before the translucent surfaces. */
  Consumer<Placement> underlay = placement -> {};

  void add(Row row) {
    Fit fit = row.fit();
    if (fit != null && detailed.size() < MOST_WINDOWS) {
      detailed.add(fit);
    }
    rows.add(batch ? row.withoutPoints() : row);
  }

  List<Fit> fits() {
    return rows.stream().map(Row::fit).filter(Objects::nonNull).collect(Collectors.toList());
  }

  /** In a batch, a fit that has run away would cover all the others, so it is not drawn. */
  List<Fit> drawn() {
    return fits().stream().filter(fit -> !batch || isBounded(fit)).collect(Collectors.toList());
  }

  private static boolean isBounded(Fit fit) {
    return fit.status() == Status.OK
        || (fit.status() == Status.UNCERTAIN
            && fit.get("SD_A") < LOOSE * fit.get("A")
            && !(fit.get("SD_C") > LOOSE * fit.get("C")));
  }
}
