package quadricfit.io.format;

import java.util.Arrays;
import java.util.List;
import quadricfit.core.Text;
import quadricfit.io.Reading;
import quadricfit.io.table.ColumnMap;
import quadricfit.points.Channel;

/**
 * Passes on the records of a format whose fields have names, grouping them if that is asked for.
 */
final class Records {
  private final Reading reading;
  private final ColumnMap map;
  private final int group;

  Records(Reading reading, List<String> fields, long count) {
    this.reading = reading;
    map = new ColumnMap(fields, reading.options, column -> true);
    group = map.columns.getOrDefault(Channel.GROUP, -1);
    map.begin(reading, count);
    reading.colorsAt(map.colorColumns());
  }

  /** Starts a format whose records are x, y, z. */
  static void beginXyz(Reading reading, long count) {
    new ColumnMap(Arrays.asList("x", "y", "z"), reading.options, column -> true)
        .begin(reading, count);
  }

  /** The fields x, y and z in a unit, which may be empty, and one to group by. */
  static List<String> fields(String unit, String group) {
    String suffix = unit.isEmpty() ? "" : " [" + unit + "]";
    return Arrays.asList("x" + suffix, "y" + suffix, "z" + suffix, group);
  }

  boolean isGrouped() {
    return group >= 0;
  }

  void add(double[] record) {
    if (group >= 0) {
      record[group] = reading.group(map.groupOf(Text.exact(record[group])));
    }
    reading.add(record);
  }

  /** A record of x, y, z, red, green and blue. */
  static double[] colored(double[] xyz, double[] rgb) {
    return new double[] {xyz[0], xyz[1], xyz[2], rgb[0], rgb[1], rgb[2]};
  }
}
