package quadricfit.plugin.output;

import java.util.Collections;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.fit.Fit;
import quadricfit.picture.Palette;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.source.Source;
import quadricfit.viewer.Look;
import quadricfit.viewer.Overlays;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Viewers;

/** Draws the fits in the 3D Viewer. */
final class ViewerOutput implements Output {
  private final Settings settings;
  private final Appearance appearance;

  ViewerOutput(Settings settings) {
    this.settings = settings;
    appearance = new Appearance(settings);
    if (settings.is("show", "yes")) {
      Viewers.checkAvailable();
    }
  }

  @Override
  public void check(@Nullable Source source) {
    if (source == null && settings.is("show", "yes")) {
      throw new QuadricException("show=yes needs one input, not a folder.");
    }
  }

  @Override
  public void finish(Results results) {
    Source source = results.source;
    if (source == null || settings.is("show", "no")) {
      return;
    }
    Placement placement = settings.is("show", "yes") ? source.shown() : source.placement();
    if (placement == null) {
      return;
    }
    Overlays overlays = new Overlays(placement);
    results.underlay.accept(placement);
    if (settings.flag("residuals")) {
      for (Fit fit : results.detailed) {
        overlays.colored(
            "distances of " + fit.label(), fit.residuals().points(), Palette.residuals(fit));
      }
    }
    if (settings.flag("axes")) {
      for (Fit fit : results.drawn()) {
        overlays.axes(Collections.singletonList(new Look(fit, appearance.colorOf(fit))));
      }
    }
    if (appearance.transparency < 1) {
      for (Fit fit : results.drawn()) {
        overlays.surfaces(
            fit.shape() + " of " + fit.label(),
            Collections.singletonList(new Look(fit, appearance.colorOf(fit))),
            appearance.transparency,
            settings.flag("residuals"));
      }
    }
  }
}
