package quadricfit.plugin;

import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import quadricfit.fit.FitMethod;
import quadricfit.plugin.macro.Section;
import quadricfit.plugin.macro.Settings;

/** Total least squares, with uncertainties. */
@Plugin(
    type = Command.class,
    label = "Fit Quadric...",
    visible = false,
    headless = true,
    attrs = @Attr(name = "no-record"),
    description =
        "Finds the surface of a type that is nearest to the points, with standard deviations. In"
            + " the 3D Viewer, draw an ROI around the points first, or select a whole content.")
public final class FitQuadric extends PointsCommand {
  @Override
  FitMethod fitter(Settings settings) {
    return FitMethod.TLS;
  }

  @Override
  List<Section> sections() {
    return sectionsWith(Section.GREY, Section.ERRORS);
  }
}
