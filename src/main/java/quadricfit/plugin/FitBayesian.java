package quadricfit.plugin;

import java.util.Arrays;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import quadricfit.fit.FitMethod;
import quadricfit.plugin.macro.Section;
import quadricfit.plugin.macro.Settings;

/** The fit with a shape prior. */
@Plugin(
    type = Command.class,
    label = "Fit Quadric (Bayesian)...",
    visible = false,
    headless = true,
    attrs = @Attr(name = "no-record"),
    description =
        "Fits a cap, a band or a few points with the help of the shape that you expect. PriorShare"
            + " tells how much of the result came from that.")
public final class FitBayesian extends PointsCommand {
  @Override
  FitMethod fitter(Settings settings) {
    return FitMethod.BAYESIAN;
  }

  @Override
  List<Section> sections() {
    return sectionsWith(Section.GREY, Section.ERRORS, Section.PRIOR);
  }

  @Override
  List<String> mainKeys() {
    return Arrays.asList(
        "source", "path", "type", "proportions", "strength", "outliers", "front_only");
  }
}
