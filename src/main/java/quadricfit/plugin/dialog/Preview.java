package quadricfit.plugin.dialog;

import ij.IJ;
import java.util.Collections;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadricfit.core.CancelledException;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Row;
import quadricfit.fit.engine.Fitter;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.output.Appearance;
import quadricfit.plugin.output.FitList;
import quadricfit.plugin.source.FileSources;
import quadricfit.plugin.source.Source;
import quadricfit.plugin.source.Sources;
import quadricfit.viewer.Look;
import quadricfit.viewer.Overlays;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Scene;
import quadricfit.viewer.Viewers;

/**
 * Shows in the 3D Viewer what a dialog's present values would give. Closing it leaves nothing
 * behind.
 */
final class Preview implements AutoCloseable {
  private static final String NAME = "preview";
  private static final int MOST_POINTS = 20_000;

  private final Supplier<Settings> settings;
  private final @Nullable Function<Settings, FitOptions> options;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final AtomicInteger latest = new AtomicInteger();
  private @Nullable Scene scene;

  /** Without options, there is no preview. */
  Preview(Supplier<Settings> settings, @Nullable Function<Settings, FitOptions> options) {
    this.settings = settings;
    this.options = options;
  }

  /** Returns at once; a newer request cancels an older one. */
  synchronized void update() {
    int request = latest.incrementAndGet();
    if (options != null && !worker.isShutdown()) {
      worker.execute(() -> draw(fraction -> latest.get() == request));
    }
  }

  private void draw(Progress current) {
    try {
      current.report(0);
      Settings now = settings.get();
      Placement placement =
          Viewers.current() == null || FileSources.isFolder(now) ? null : show(now, current);
      scene = placement == null ? scene : placement.scene;
    } catch (CancelledException superseded) {
      // A newer request is waiting.
    } catch (QuadricException e) {
      clear();
      IJ.showStatus(e.reason());
    }
  }

  private @Nullable Placement show(Settings now, Progress current) {
    Source source = Sources.load(now, current);
    Placement placement = source.placement();
    if (placement == null) {
      return null;
    }
    Fit fit =
        Fitter.fit(
            source.selected().sample(MOST_POINTS),
            Objects.requireNonNull(options).apply(now).progress(current));
    Appearance appearance = new Appearance(now);
    clear();
    new Overlays(placement)
        .surfaces(
            NAME,
            Collections.singletonList(new Look(fit, appearance.colorOf(fit, FitList.SHARED::nextColor))),
            appearance.transparency,
            false);
    IJ.showStatus("Preview: " + String.join("; ", Row.of(fit).headline()));
    return placement;
  }

  private void clear() {
    if (scene != null) {
      scene.remove(name -> name.startsWith(Overlays.PREFIX + NAME));
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      latest.incrementAndGet();
      worker.execute(this::clear);
      worker.shutdown();
    }
    try {
      if (!worker.awaitTermination(1, TimeUnit.MINUTES)) {
        IJ.showStatus("The preview is still being removed.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
