package quadricfit.io.format;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.io.Collector;
import quadricfit.io.FileNames;
import quadricfit.io.PointSink;
import quadricfit.io.ReadOptions;
import quadricfit.io.Reading;
import quadricfit.points.Channel;
import quadricfit.points.PointStream;
import quadricfit.points.Points;

/** A file's points in blocks, read anew for each pass. */
public final class FileStream implements PointStream {
  private static final int BLOCK = 1 << 16;

  /** Hands the points on in blocks. A mesh's triangles are ignored. */
  private static final class Blocks implements PointSink {
    private final Consumer<Points> consumer;
    private Set<Channel> channels = Collections.emptySet();
    private Collector block = new Collector();
    private int size;
    private long skipped;
    private boolean mesh;

    Blocks(Consumer<Points> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void begin(Set<Channel> present, long expected) {
      if (present.stream().anyMatch(channel -> channel.compareTo(Channel.WEIGHT) >= 0)) {
        throw new QuadricException(
            "stream=true cannot use groups, weights or errors. Set weight_column and error_columns"
                + " to none.");
      }
      channels = present;
      block.begin(channels, BLOCK);
    }

    @Override
    public void add(double[] row) {
      block.add(row);
      if (++size == BLOCK) {
        flush();
      }
    }

    @Override
    public void triangle(int a, int b, int c) {
      mesh = true;
    }

    void flush() {
      Points points = block.points().finite();
      skipped += size - points.size();
      if (points.size() > 0) {
        consumer.accept(points);
      }
      block = new Collector();
      block.begin(channels, BLOCK);
      size = 0;
    }
  }

  private final Path file;
  private final ReadOptions options;
  private final Progress progress;
  private UnaryOperator<Points> description = UnaryOperator.identity();

  public FileStream(Path file, ReadOptions options, Progress progress) {
    this.file = file;
    this.options = options;
    this.progress = progress;
  }

  @Override
  public void forEachBlock(Consumer<Points> consumer) {
    Blocks blocks = new Blocks(consumer);
    Reading reading = new Reading(options, blocks, progress);
    PointFiles.stream(file, reading);
    blocks.flush();
    description =
        some ->
            reading
                .describe(some)
                .withLabel(FileNames.name(file))
                .withNote(Points.skippedNote(blocks.skipped))
                .withNote(blocks.mesh ? "Streaming uses each listed vertex and no faces." : "");
  }

  @Override
  public Points describe(Points some) {
    return description.apply(some);
  }
}
