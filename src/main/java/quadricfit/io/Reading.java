package quadricfit.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.points.Channel;
import quadricfit.points.Meshes;
import quadricfit.points.Points;

/**
 * One pass over a source: it takes a reader's records, picks and scales their columns, and feeds a
 * sink.
 */
public final class Reading {
  private static final long MOST_POINTS = 2_000_000_000;

  public final ReadOptions options;

  private final PointSink sink;
  private final Progress progress;
  private final double[] row = new double[Channel.COUNT];
  private final Map<String, Integer> groups = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<List<String>, Long> skipped = new LinkedHashMap<>();
  private int[] slots = new int[0];
  private int[] columns = new int[0];
  private double[] factors = new double[0];
  private String unit = "";
  private long count;
  private long expected;
  private boolean wantsColors;
  private @Nullable PointColors colors;

  public Reading(ReadOptions options, PointSink sink, Progress progress) {
    this.options = options;
    this.sink = sink;
    this.progress = progress;
  }

  /**
   * Starts the records.
   *
   * @param places which of a record's values each channel takes
   * @param factor what that value is multiplied by, to be in the given unit
   * @param points how many are coming, or 0 if that is not known
   */
  public void begin(
      Map<Channel, Integer> places,
      ToDoubleFunction<Channel> factor,
      String commonUnit,
      long points) {
    if (points > MOST_POINTS && sink instanceof Collector) {
      throw new QuadricException(
          "its " + points + " points are more than the limit of " + MOST_POINTS + ".");
    }
    Set<Channel> channels = EnumSet.of(Channel.X, Channel.Y, Channel.Z);
    channels.addAll(places.keySet());
    slots = places.keySet().stream().mapToInt(Channel::slot).toArray();
    columns = places.values().stream().mapToInt(i -> i).toArray();
    factors = places.keySet().stream().mapToDouble(factor).toArray();
    unit = commonUnit;
    expected = points;
    sink.begin(channels, points);
  }

  /** Asks for the points' colours too, which only a display needs. */
  public Reading withColors() {
    wantsColors = true;
    return this;
  }

  /**
   * Says where a record has red, green and blue, or all three packed. Returns whether they are
   * wanted.
   */
  public boolean colorsAt(int... places) {
    colors = wantsColors && places.length > 0 ? new PointColors(places) : null;
    return colors != null;
  }

  /** Takes one record, with a value for each of the source's columns. */
  public void add(double... record) {
    for (int i = 0; i < slots.length; i++) {
      row[slots[i]] = record[columns[i]] * factors[i];
    }
    sink.add(row);
    if (colors != null) {
      colors.add(record, 0);
    }
    if ((++count & 0xffff) == 0) {
      progress.report(count / (expected > 0 ? expected : count + 1e6));
    }
  }

  /** Takes records that follow each other in one array. */
  public void addAll(double[] records, int width, int rows) {
    if (sink instanceof Collector && ((Collector) sink).width() == slots.length) {
      for (int i = 0; i < slots.length; i++) {
        ((Collector) sink).column(i).addStrided(records, columns[i], width, rows, factors[i]);
      }
      for (int n = 0; colors != null && n < rows; n++) {
        colors.add(records, n * width);
      }
      count += rows;
      progress.report(count / (count + 1e6));
    } else {
      double[] record = new double[width];
      for (int n = 0; n < rows; n++) {
        System.arraycopy(records, n * width, record, 0, width);
        add(record);
      }
    }
  }

  /** Takes a polygon as a fan of triangles. */
  public void polygon(int[] corners) {
    for (int i = 2; i < corners.length; i++) {
      sink.triangle(corners[0], corners[i - 1], corners[i]);
    }
  }

  /** The number that stands for a group's name in a record. */
  public int group(String name) {
    return groups.computeIfAbsent(name, key -> groups.size());
  }

  /** Whether a record's value is taken. */
  public boolean uses(int place) {
    return colors != null || Arrays.stream(columns).anyMatch(column -> column == place);
  }

  public long count() {
    return count;
  }

  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Counts one thing that is left out, for the note. */
  public void skip(String thing, String why) {
    skipped.merge(Arrays.asList(thing, why), 1L, Long::sum);
  }

  public void noteCutOff() {
    note("Skipped 1 cut-off last line.");
  }

  /** The points with what was learned about them on the way. */
  public Points describe(Points points) {
    return points
        .withUnit(unit)
        .withGroupNames(new ArrayList<>(groups.keySet()))
        .withNote(
            Stream.concat(
                    notes.stream(),
                    skipped.entrySet().stream()
                        .map(
                            each ->
                                Text.sentences(
                                        "Skipped "
                                            + Text.count(each.getValue(), each.getKey().get(0)),
                                        each.getKey().get(1))
                                    + "."))
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining(" ")));
  }

  /** The collected points, ready to fit. */
  public Points finish(Collector collector) {
    Points points =
        describe(colors == null ? collector.points() : colors.on(collector.points())).finite();
    if (points.size() == 0) {
      throw new QuadricException(Text.sentences("it has no points.", points.note()));
    }
    return points.isMesh() ? Meshes.welded(points) : points;
  }
}
