package quadricfit.viewer;

import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/**
 * After each change the viewer raises its window from a thread of its own, which takes the
 * keyboard. This holds it back for a while.
 */
final class Raising {
  private static final int QUIET_MILLIS = 2000;
  private static final Timer TIMER = new Timer("Quadric Fit: viewer", true);

  private final Object universe;
  private @Nullable TimerTask resumption;

  Raising(Object universe) {
    this.universe = universe;
  }

  synchronized void suspend() {
    if (resumption != null) {
      resumption.cancel();
    } else if (!(Boolean) Reflect.get(universe, "getUseToFront")) {
      return;
    }
    Reflect.call(universe, "setUseToFront", false);
    resumption =
        new TimerTask() {
          @Override
          public void run() {
            resume(this);
          }
        };
    TIMER.schedule(resumption, QUIET_MILLIS);
  }

  private synchronized void resume(TimerTask task) {
    if (task.equals(resumption)) {
      resumption = null;
      Reflect.call(universe, "setUseToFront", true);
    }
  }
}
