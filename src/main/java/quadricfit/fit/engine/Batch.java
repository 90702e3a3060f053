package quadricfit.fit.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import quadricfit.core.CancelledException;
import quadricfit.core.QuadricException;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Row;
import quadricfit.points.Points;

/**
 * Fits many inputs in parallel. Each fit is independent, so the rows do not depend on the thread
 * count.
 */
public final class Batch {
  /**
   * Inputs are fitted in rounds of this many, so that rows arrive in order and Esc loses little.
   */
  private static final int ROUND = 32;

  private Batch() {}

  /** The fit's row, or a {@code failed} row with the reason. */
  public static Row attempt(Points points, FitOptions options, Function<Points, Fit> fitter) {
    try {
      return Row.of(fitter.apply(points));
    } catch (QuadricException e) {
      return Row.failed(points.label(), points.size(), options, e.reason());
    }
  }

  /**
   * Hands over one row for each input, in order, until all are done or the progress says to stop.
   */
  public static void fit(List<Points> inputs, FitOptions options, Consumer<Row> consumer) {
    Requirements.checked(options);
    for (int start = 0; start < inputs.size(); start += ROUND) {
      double done = (double) start / inputs.size();
      options.progress().report(done);
      FitOptions each = options.progress(fraction -> options.progress().proceed(done));
      List<Optional<Row>> rows =
          inputs.subList(start, Math.min(inputs.size(), start + ROUND)).parallelStream()
              .map(points -> unlessStopped(points, each))
              .collect(Collectors.toList());
      rows.forEach(row -> row.ifPresent(consumer));
      if (rows.stream().anyMatch(row -> !row.isPresent())) {
        throw new CancelledException();
      }
    }
  }

  private static Optional<Row> unlessStopped(Points input, FitOptions options) {
    try {
      return Optional.of(attempt(input, options, points -> Fitter.fit(points, options)));
    } catch (CancelledException stopped) {
      return Optional.empty();
    }
  }
}
