package quadricfit.plugin;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Row;
import quadricfit.fit.engine.Batch;
import quadricfit.fit.engine.Fitter;
import quadricfit.fit.engine.Requirements;
import quadricfit.io.FileNames;
import quadricfit.points.Points;
import quadricfit.points.Region;

/** Fits the points of any source: one set, its groups, or each file of a folder. */
public abstract class PointsCommand extends FitCommand {
  PointsCommand() {}

  /** The common sections, with the given ones among them. */
  static List<Section> sectionsWith(Section... own) {
    List<Section> sections =
        new ArrayList<>(
            Arrays.asList(Section.SOURCE, Section.FILE, Section.IMAGE, Section.FIT, Section.KNOWN));
    sections.addAll(Arrays.asList(own));
    sections.addAll(Arrays.asList(Section.DISPLAY, Section.OUTPUT));
    return sections;
  }

  @Override
  List<String> mainKeys() {
    return Arrays.asList("source", "path", "type", "outliers", "front_only");
  }

  @Override
  void execute() {
    FitOptions options = options();
    Requirements.checked(options);
    try (Delivery delivery = new Delivery(this)) {
      if (Sources.isFolder(this)) {
        fitFolder(options, delivery);
      } else {
        fitSource(options, delivery);
      }
    }
  }

  /** Fits a file without holding its points, if that is asked for; otherwise null. */
  @Nullable Fit streamed(Path file, FitOptions options) {
    return null;
  }

  private void fitSource(FitOptions requested, Delivery delivery) {
    Fit streamed = path.isEmpty() ? null : streamed(FileNames.path(path), requested);
    if (streamed != null) {
      delivery.accept(Row.of(streamed));
      return;
    }
    Source input = Sources.load(this);
    FitOptions options =
        input.isFlatImage() ? requested.type(requested.type().inPlane()) : requested;
    Points points = input.selected();
    delivery.from(input, points.groups().size() > 1 || !group.isEmpty());
    if (delivery.isBatch()) {
      Batch.fit(
          points.groups(), options, row -> delivery.accept(row.from(points.label(), Double.NaN)));
    } else {
      delivery.accept(Row.of(Fitter.fit(points, options)));
    }
  }

  private void fitFolder(FitOptions options, Delivery delivery) {
    readOptions();
    if (!region.isEmpty() && !region.equals(Sources.WHOLE)) {
      Region.parse(region);
    }
    delivery.eachFile(
        options,
        index -> true,
        file -> {
          Fit streamed = streamed(file, options);
          List<Points> groups =
              streamed == null
                  ? Sources.file(this, file).selected().groups()
                  : Collections.emptyList();
          if (streamed != null) {
            delivery.accept(Row.of(streamed));
          }
          Batch.fit(
              groups,
              options,
              row ->
                  delivery.accept(
                      groups.size() > 1 ? row.from(FileNames.name(file), Double.NaN) : row));
        });
  }
}
