package quadricfit.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the most recently used values within an eighth of the heap, and always the last two. For
 * any number of threads.
 */
public final class Cache<K, V> {
  private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 8;

  private final Map<K, V> values = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final Function<K, V> loader;

  public Cache(long bytesEach, Function<K, V> loader) {
    capacity = Math.max(2, MOST_BYTES / bytesEach);
    this.loader = loader;
  }

  /** Loads without the lock, so that threads do not wait for each other's files. */
  public V get(K key) {
    V value = known(key);
    return value != null ? value : kept(key, loader.apply(key));
  }

  private synchronized @Nullable V known(K key) {
    return values.get(key);
  }

  private synchronized V kept(K key, V value) {
    values.put(key, value);
    if (values.size() > capacity) {
      values.remove(values.keySet().iterator().next());
    }
    return value;
  }
}
