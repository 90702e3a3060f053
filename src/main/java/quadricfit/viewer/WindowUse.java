package quadricfit.viewer;

import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Knows in which order windows were last used, which neither ImageJ nor the viewer does for the
 * viewer's.
 */
final class WindowUse {
  private static final Map<Window, Long> LAST = Collections.synchronizedMap(new WeakHashMap<>());
  private static final AtomicLong USES = new AtomicLong();

  static {
    Toolkit.getDefaultToolkit()
        .addAWTEventListener(
            WindowUse::hear, AWTEvent.MOUSE_EVENT_MASK | AWTEvent.WINDOW_EVENT_MASK);
  }

  private WindowUse() {}

  /** Larger for a later use; 0 if none was seen. */
  static long last(Window window) {
    return LAST.getOrDefault(window, 0L);
  }

  static void note(Window window) {
    LAST.put(window, USES.incrementAndGet());
  }

  /** Becoming active is no use: that also happens to a window when the one over it closes. */
  private static void hear(AWTEvent event) {
    if (event.getID() != MouseEvent.MOUSE_PRESSED && event.getID() != WindowEvent.WINDOW_OPENED) {
      return;
    }
    Object part = event.getSource();
    while (part instanceof Component && !(part instanceof Window)) {
      part = ((Component) part).getParent();
    }
    if (part instanceof Window) {
      note((Window) part);
    }
  }
}
