package quadricfit.plugin.output;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Row;
import quadricfit.plugin.source.Source;

/**
 * One place that results go to. Its constructor reads its keys, and refuses bad ones before any
 * work.
 */
interface Output {
  /** Refuses a source that it cannot serve; null stands for the files of a folder. */
  default void check(@Nullable Source source) {}

  /** Takes each row as it is finished, while its fit still has its points. */
  default void add(Row row, boolean batch) {}

  /** Takes all that was finished, also when a batch was stopped. */
  default void finish(Results results) {}
}
