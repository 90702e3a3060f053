package quadricfit.image;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import quadricfit.core.Progress;

/**
 * A statistic of a whole image that is gathered block by block. Its bits must not depend on the
 * blocks or on their order.
 */
public interface Tally<T extends Serializable> extends Serializable {
  T of(Raster raster, Box block);

  T merge(T first, T second);

  /** Takes tallies of one image, here or on a cluster. */
  interface Taker {
    <T extends Serializable> T take(Tally<T> tally);
  }

  /** The taker that uses this machine's threads. */
  static Taker here(Raster raster, Progress progress) {
    return new Taker() {
      @Override
      public <R extends Serializable> R take(Tally<R> tally) {
        Deque<R> total = new ArrayDeque<>();
        Blocks.of(raster)
            .each(
                block -> tally.of(raster, block),
                part -> total.add(total.isEmpty() ? part : tally.merge(total.remove(), part)),
                progress);
        return total.remove();
      }
    };
  }
}
