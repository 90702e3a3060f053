package quadricfit.io.table;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.io.Collector;
import quadricfit.io.ReadOptions;
import quadricfit.io.Reading;
import quadricfit.points.Channel;
import quadricfit.points.Points;

/** Takes points from a table that is already in memory, by the same rules as from a file. */
public final class Tables {
  /** A table's cells. */
  public interface Cells {
    double number(int row, int column);

    String text(int row, int column);
  }

  private Tables() {}

  public static Points points(
      String name, List<String> titles, int rows, Cells cells, ReadOptions options) {
    try {
      ColumnMap map =
          new ColumnMap(
              titles,
              options,
              column ->
                  IntStream.range(0, rows)
                      .anyMatch(row -> cells.number(row, column) != cells.number(0, column)));
      Collector collector = new Collector();
      Reading reading = new Reading(options, collector, Progress.NONE);
      map.begin(reading, rows);
      double[] record = new double[titles.size()];
      int label = titles.indexOf("Label");
      int summaries = 0;
      for (int row = 0; row < rows; row++) {
        if (label >= 0 && TableReader.SUMMARY.matcher(cells.text(row, label)).matches()) {
          summaries++;
          continue;
        }
        for (Map.Entry<Channel, Integer> entry : map.columns.entrySet()) {
          int column = entry.getValue();
          record[column] =
              entry.getKey() == Channel.GROUP
                  ? reading.group(map.groupOf(cells.text(row, column)))
                  : cells.number(row, column);
        }
        reading.add(record);
      }
      if (summaries > 0) {
        reading.note("Skipped " + Text.count(summaries, "summary row") + ".");
      }
      return reading.finish(collector).withLabel(name);
    } catch (QuadricException e) {
      throw new QuadricException("Table \"" + name + "\": " + e.reason(), e);
    }
  }
}
