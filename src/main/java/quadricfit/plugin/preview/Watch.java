package quadricfit.plugin.preview;

import ij.IJ;
import ij.gui.Roi;
import java.awt.Point;
import java.awt.event.InputEvent;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.plugin.macro.Recording;
import quadricfit.plugin.source.Memo;
import quadricfit.plugin.source.Selection;
import quadricfit.plugin.source.Selector;
import quadricfit.points.Region;
import quadricfit.viewer.Contents;
import quadricfit.viewer.Gesture;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Viewers;

/**
 * Turns outlines and clicks in the viewer into the standing selection, for as long as some preview
 * is open.
 *
 * <p>It looks many times a second, because the viewer finishes an ROI on a thread of its own and
 * tells nobody.
 */
public final class Watch {
  private static final int POLL_MILLIS = 20;

  /** A smaller ROI is what a click leaves for a moment. */
  private static final int LEAST_PIXELS = 3;

  private static final ScheduledExecutorService POLLER =
      Executors.newSingleThreadScheduledExecutor(Preview::daemon);

  /** Works out what gestures mean, in their order. */
  private static final ExecutorService READER = Executors.newSingleThreadExecutor(Preview::daemon);

  /** The one that all previews share. */
  public static final Watch SHARED = new Watch();

  final Memo memo = new Memo();
  private final List<Preview> previews = new CopyOnWriteArrayList<>();
  private final Deque<Optional<Selection>> history = new ArrayDeque<>();
  private volatile Region.@Nullable Change mode;
  private @Nullable Future<?> polling;
  private @Nullable Scene scene;
  private String outline = "";
  private String shown = "";

  private Watch() {}

  synchronized void join(Preview preview) {
    previews.add(preview);
    if (polling == null) {
      polling = POLLER.scheduleWithFixedDelay(this::poll, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  synchronized void leave(Preview preview) {
    previews.remove(preview);
    mode = preview.standsAlone ? null : mode;
    if (previews.isEmpty() && polling != null) {
      polling.cancel(false);
      polling = null;
      scene = null;
      outline = "";
      history.clear();
      memo.forget();
      Selection.stand(null);
    }
    previews.forEach(Preview::update);
  }

  /** What the next gestures do to the selection; null to start a new one. */
  public void mode(Region.@Nullable Change change) {
    mode = change;
  }

  public void clear() {
    READER.execute(() -> set(null, true));
  }

  /** All of the selection's content, or else of the viewer's selected or only one. */
  public void selectAll() {
    read(
        () -> {
          Selection before = Selection.standing();
          Scene current = Viewers.require();
          set(
              new Selection(
                  current,
                  before != null ? before.content : Contents.named(current, ""),
                  Region.ALL),
              true);
        });
  }

  public void undo() {
    READER.execute(
        () -> {
          synchronized (this) {
            Selection.stand(
                history.isEmpty()
                    ? null
                    : history
                        .pop()
                        .filter(earlier -> earlier.scene.equals(scene) && earlier.content.exists())
                        .orElse(null));
          }
          previews.forEach(Preview::update);
        });
  }

  /**
   * Waits until every gesture so far is part of the selection. Images are read afresh from then on.
   */
  public void settle() {
    poll();
    CompletableFuture.runAsync(memo::forget, READER).join();
  }

  private synchronized void poll() {
    try {
      if (!previews.isEmpty()) {
        look(Viewers.current());
      }
    } catch (QuadricException e) {
      report(e.reason());
    } catch (RuntimeException changing) {
      // The viewer's lists are not guarded against other threads, and a failure must not end the
      // watch.
      IJ.showStatus("Quadric Fit could not read the 3D Viewer: " + changing);
    }
  }

  private void look(@Nullable Scene current) {
    Selection standing = Selection.standing();
    if (!Objects.equals(current, scene) || (standing != null && !standing.content.exists())) {
      if (current != null && scene == null) {
        current.takeClick();
      }
      scene = current;
      outline = "";
      set(null, true);
      return;
    }
    if (current == null) {
      return;
    }
    current.follow();
    // Another time point or threshold changes what the same selection holds.
    String state =
        Contents.data(current).stream()
            .map(
                content ->
                    content.name()
                        + content.frame()
                        + content.threshold()
                        + Arrays.toString(content.channels()))
            .collect(Collectors.joining());
    if (!state.equals(shown)) {
      shown = state;
      previews.forEach(Preview::update);
    }
    Roi roi = current.roi();
    Point click = current.takeClick();
    if (click != null) {
      take(Gesture.click(current, click));
    } else if (roi == null) {
      outline = "";
    } else if (roi.getState() == Roi.NORMAL
        && !Gesture.signature(roi).equals(outline)
        && Math.max(roi.getBounds().width, roi.getBounds().height) >= LEAST_PIXELS) {
      outline = Gesture.signature(roi);
      take(Gesture.outline(current, roi));
      if (leader().standsAlone) {
        current.clearRoi();
      }
    }
  }

  private void take(Gesture gesture) {
    Preview leader = leader();
    int keys = leader.standsAlone || gesture.click != null ? gesture.scene.modifiers() : 0;
    Region.Change change =
        (keys & InputEvent.SHIFT_DOWN_MASK) != 0
            ? Region.Change.ADD
            : (keys & InputEvent.ALT_DOWN_MASK) != 0 ? Region.Change.CUT : mode;
    read(
        () -> {
          Selector selector =
              new Selector(
                  previews.isEmpty()
                      ? leader.settings()
                      : previews.get(previews.size() - 1).settings(),
                  Progress.NONE,
                  memo);
          Selection before = Selection.standing();
          if (change == null || (before == null && change != Region.Change.CUT)) {
            set(selector.select(gesture), true);
          } else {
            set(
                selector.change(
                    before != null
                        ? before
                        : new Selection(
                            gesture.scene, selector.select(gesture).content, Region.ALL),
                    change,
                    gesture),
                false);
          }
          Recording.disarmCanvasRoi();
          // The viewer's box would hide lit points, and the hand would move its content instead of
          // the view.
          gesture.scene.deselect();
        });
  }

  private void read(Runnable work) {
    READER.execute(
        () -> {
          try {
            work.run();
          } catch (QuadricException e) {
            Recording.disarmCanvasRoi();
            // A dialog has no button to clear the selection, so a gesture beside everything does.
            if (previews.stream().noneMatch(preview -> preview.standsAlone)) {
              set(null, true);
            }
            report(e.reason());
          }
        });
  }

  /** The panel if it is open, and otherwise the dialog. */
  private Preview leader() {
    return previews.stream()
        .filter(preview -> preview.standsAlone)
        .findFirst()
        .orElse(previews.get(0));
  }

  private synchronized void set(@Nullable Selection selection, boolean fresh) {
    if (previews.isEmpty()) {
      return;
    }
    if (selection != null || Selection.standing() != null) {
      history.push(Optional.ofNullable(Selection.standing()));
    }
    Selection.stand(selection == null ? null : selection.standingFor(outline));
    previews.forEach(preview -> preview.selectionChanged(fresh));
  }

  private void report(String reason) {
    previews.forEach(preview -> preview.missed(reason));
  }
}
