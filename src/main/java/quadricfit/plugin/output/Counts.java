package quadricfit.plugin.output;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import quadricfit.core.Text;
import quadricfit.fit.Row;
import quadricfit.fit.Status;

/** How many rows have each status. */
public final class Counts {
  private final Map<String, Long> byStatus = new HashMap<>();

  public void add(Row row) {
    byStatus.merge(row.text("Status"), 1L, Long::sum);
  }

  public long total() {
    return byStatus.values().stream().mapToLong(count -> count).sum();
  }

  @Override
  public String toString() {
    return Text.count(total(), "row")
        + ": "
        + Arrays.stream(Status.values())
            .map(status -> byStatus.getOrDefault(status.toString(), 0L) + " " + status)
            .collect(Collectors.joining(", "))
        + ".";
  }
}
