package quadricfit.plugin;

import java.util.Arrays;
import java.util.List;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import quadricfit.core.QuadricException;
import quadricfit.fit.Fit;
import quadricfit.fit.Row;
import quadricfit.io.FileNames;
import quadricfit.io.result.FitJson;

/** Opens a saved fit, and measures other points against it. */
@Plugin(
    type = Command.class,
    label = "Open Saved Fit...",
    visible = false,
    headless = true,
    attrs = @Attr(name = "no-record"),
    description =
        "Opens a fit that was saved as JSON, and shows it in the 3D Viewer. With a source or a file"
            + " of points, it measures those against the surface without fitting again.")
public final class OpenFit extends ResultCommand {
  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Saved fit (.json)",
      description = "The file that save_fit wrote.",
      style = "open")
  String fit = "";

  @Override
  List<Section> sections() {
    return Arrays.asList(
        Section.SOURCE, Section.FILE, Section.IMAGE, Section.DISPLAY, Section.OUTPUT);
  }

  @Override
  List<String> mainKeys() {
    return Arrays.asList("fit", "source", "path", "residuals");
  }

  @Override
  void execute() {
    if (fit.isEmpty()) {
      throw new QuadricException("Give the JSON file to open as fit.");
    }
    Fit saved = FitJson.read(FileNames.path(fit));
    boolean measures = !source.equals("auto") || !(path + sample).isEmpty();
    if (!measures
        && (residuals || histogram || picture || point_table || !save_picture.isEmpty())) {
      throw new QuadricException(
          "A saved fit has no points. Choose a source or a file to measure against it.");
    }
    try (Delivery delivery = new Delivery(this)) {
      Source input = measures ? Sources.load(this) : Source.scene();
      delivery.from(input, false);
      delivery.accept(Row.of(measures ? saved.measure(input.selected()) : saved));
    }
  }
}
