package quadricfit.fit.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
  public static Row attempt(Points points, FitOptions options, Supplier<Fit> fitter) {
    try {
      return Row.of(fitter.get());
    } catch (QuadricException e) {
      return Row.failed(points.label(), points.size(), options, e.reason());
    }
  }

  /**
   * Hands over one row for each input, in order, until all are done or the progress says to stop.
   */
  public static void fit(List<Points> inputs, FitOptions options, Consumer<Row> consumer) {
    Requirements.checked(options);
    each(
        inputs,
        options,
        (points, own) -> attempt(points, own, () -> Fitter.fit(points, own)),
        consumer);
  }

  /** The same for any work. It gets options whose progress only asks whether to stop. */
  public static <T, R> void each(
      List<T> inputs, FitOptions options, BiFunction<T, FitOptions, R> work, Consumer<R> consumer) {
    for (int start = 0; start < inputs.size(); start += ROUND) {
      double done = (double) start / inputs.size();
      options.progress().report(done);
      FitOptions each = options.progress(fraction -> options.progress().proceed(done));
      List<Optional<R>> results =
          inputs.subList(start, Math.min(inputs.size(), start + ROUND)).parallelStream()
              .map(input -> unlessStopped(() -> work.apply(input, each)))
              .collect(Collectors.toList());
      results.forEach(result -> result.ifPresent(consumer));
      if (results.stream().anyMatch(result -> !result.isPresent())) {
        throw new CancelledException();
      }
    }
  }

  private static <R> Optional<R> unlessStopped(Supplier<R> work) {
    try {
      return Optional.of(work.get());
    } catch (CancelledException stopped) {
      return Optional.empty();
    }
  }
}
