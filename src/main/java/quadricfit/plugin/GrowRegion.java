package quadricfit.plugin;

import java.awt.Color;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.Fit;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Row;
import quadricfit.fit.grow.RegionGrower;
import quadricfit.geometry.Vec;
import quadricfit.points.Points;
import quadricfit.points.Region;
import quadricfit.viewer.Overlays;
import quadricfit.viewer.Placement;
import quadricfit.viewer.Selection;
import quadricfit.viewer.Viewers;

/** Grows a small selection over the surface that one quadric explains. */
@Plugin(
    type = Command.class,
    label = "Grow Quadric Region...",
    visible = false,
    headless = true,
    attrs = @Attr(name = "no-record"),
    description =
        "Starts from a small ROI in the 3D Viewer, from landmarks or from a seed point, and takes"
            + " in all connected points that lie on the same surface. Inliers is the region's"
            + " size.")
public final class GrowRegion extends FitCommand {
  private static final Color HIGHLIGHT = new Color(0x56b4e9);

  @In(Section.GROW)
  @Parameter(
      required = false,
      persist = false,
      label = "Seed",
      description = "A point x,y,z to start from, or several, in place of a selection.")
  String seed = "";

  @In(Section.GROW)
  @Parameter(
      required = false,
      persist = false,
      label = "Tolerance",
      description =
          "How far a point may be from the surface; by default it is estimated from the seed.")
  String tolerance = "";

  @In(Section.GROW)
  @Parameter(
      required = false,
      persist = false,
      label = "Largest angle (degrees)",
      description =
          "How far a point's normal may be from the surface's; by default it is estimated.")
  String max_angle = "";

  @In(Section.GROW)
  @Parameter(
      required = false,
      persist = false,
      label = "Make the region a content of its own",
      description =
          "Adds the region to the 3D Viewer as data that can be selected, fitted and exported.")
  boolean new_content = false;

  @Override
  FitMethod fitter() {
    return FitMethod.TLS;
  }

  @Override
  List<Section> sections() {
    return PointsCommand.sectionsWith(Section.GROW);
  }

  @Override
  List<String> mainKeys() {
    return Arrays.asList("source", "path", "seed", "type", "new_content");
  }

  @Override
  void execute() {
    FitOptions options = options();
    if (!seed.isEmpty() && region.isEmpty()) {
      region = Sources.WHOLE;
    }
    if (Text.key(source).equals("landmarks")) {
      takeLandmarks();
    }
    try (Delivery delivery = new Delivery(this)) {
      Source input = Sources.load(this);
      RegionGrower grower =
          withNumber(
              withNumber(
                  new RegionGrower(input.points, options),
                  "tolerance",
                  tolerance,
                  RegionGrower::distance),
              "max_angle",
              max_angle,
              RegionGrower::angle);
      Placement placement = input.placement();
      if (seed.isEmpty() && input.region == null && placement != null) {
        seed = text(placement.landmarks());
      }
      Fit fit = grow(grower, input.region);
      if (region.equals(Sources.WHOLE)) {
        region = "";
      }
      delivery.from(input, false);
      delivery.underlay(on -> highlight(fit, on));
      delivery.accept(Row.of(fit));
    }
  }

  private void takeLandmarks() {
    Placement marked = Selection.withLandmarks(Viewers.require(), content);
    seed = text(marked.landmarks());
    source = "viewer";
    content = Objects.requireNonNull(marked.content).name();
    region = Sources.WHOLE;
  }

  private static String text(List<Vec> points) {
    return points.stream().map(Vec::toString).collect(Collectors.joining(","));
  }

  private Fit grow(RegionGrower grower, @Nullable Region stroke) {
    if (!seed.isEmpty()) {
      double[] values = Text.numbers("seed", seed);
      if (values.length % 3 != 0) {
        throw new QuadricException("seed needs x,y,z for each point, not " + seed + ".");
      }
      return grower.growFrom(
          IntStream.range(0, values.length / 3)
              .mapToObj(i -> Vec.at(values, 3 * i))
              .collect(Collectors.toList()));
    }
    if (stroke == null) {
      throw new QuadricException(
          "There is no seed. Draw a small ROI in the 3D Viewer, set a landmark, or give"
              + " seed=x,y,z.");
    }
    // A stroke means what the user sees under it, not what lies behind.
    return grower.growFrom(stroke.select(grower.points(), true));
  }

  private void highlight(Fit fit, Placement placement) {
    Points grown = fit.residuals().points().subset(fit.residuals().inlierIndices());
    if (new_content) {
      placement.addData(
          "Region of " + fit.label(),
          grown.withLabel("Region of " + fit.label()),
          HIGHLIGHT,
          Collections.emptyMap());
    }
    if (!residuals) {
      new Overlays(placement).colored("region of " + fit.label(), grown, i -> HIGHLIGHT);
    }
  }
}
