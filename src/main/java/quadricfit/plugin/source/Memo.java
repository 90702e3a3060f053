package quadricfit.plugin.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps what was slow to load, so that a preview need not load it at every change. */
public final class Memo {
  private static final int MOST = 12;

  private final Map<List<Object>, Object> kept = new LinkedHashMap<>();

  /** What was made for the same key before, or else what is made now. */
  <T> T get(Class<T> type, Supplier<T> maker, Object... key) {
    List<Object> whole = new ArrayList<>(Arrays.asList(key));
    whole.add(type);
    Object known;
    synchronized (kept) {
      known = kept.get(whole);
    }
    T value = known == null ? maker.get() : type.cast(known);
    synchronized (kept) {
      kept.remove(whole);
      kept.put(whole, value);
      if (kept.size() > MOST) {
        kept.remove(kept.keySet().iterator().next());
      }
    }
    return value;
  }

  public void forget() {
    synchronized (kept) {
      kept.clear();
    }
  }
}
