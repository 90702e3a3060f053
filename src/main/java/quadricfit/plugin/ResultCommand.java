package quadricfit.plugin;

import ij.plugin.Colors;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import quadricfit.core.QuadricException;
import quadricfit.fit.Row;
import quadricfit.picture.Palette;

/** The keys that say where results go and how they are shown. */
public abstract class ResultCommand extends InputCommand {
  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Show in 3D Viewer",
      description =
          "auto draws the fit if its data is in the viewer; yes opens the data there if need be.",
      choices = {"auto", "yes", "no"})
  String show = "auto";

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Colour",
      description = "A colour's name, or #rrggbb; by default orange, or one for each label.")
  String color = "";

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Transparency",
      description = "From 0 for opaque to 1.")
  double transparency = 0.5;

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Axes from the centre or apex",
      description = "Draws U in red, V in green and W in blue.")
  boolean axes = false;

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Colour the data by distance",
      description =
          "Blue inside, red outside and grey for outliers, in the 3D Viewer, with the histogram as"
              + " the key.")
  boolean residuals = false;

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Histogram of distances",
      description = "Opens the histogram as an image.")
  boolean histogram = false;

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Picture of the fit",
      description = "Opens data and surface from three sides as an image.")
  boolean picture = false;

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Outlines on the image",
      description =
          "Adds each surface's outline on every slice to the overlay of the image that it came"
              + " from.")
  boolean outlines = true;

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Outlines into the ROI Manager",
      description = "Adds the outlines to the ROI Manager.")
  boolean add_to_manager = false;

  @In(Section.DISPLAY)
  @Parameter(
      required = false,
      persist = false,
      label = "Label image of the solids",
      description = "Opens a label image of the fitted solids.")
  boolean solids = false;

  @In(Section.OUTPUT)
  @Parameter(
      required = false,
      persist = false,
      label = "Table",
      description =
          "Where rows go. A table that is being read is never written to; Quadric Fits is used"
              + " instead.")
  String table = "Results";

  @In(Section.OUTPUT)
  @Parameter(
      required = false,
      persist = false,
      label = "Append to CSV file",
      description = "Appends all columns at full precision.",
      style = "save")
  String output = "";

  @In(Section.OUTPUT)
  @Parameter(
      required = false,
      persist = false,
      label = "Table of points and distances",
      description = "Opens a table with each point's distance, foot point and adjusted point.")
  boolean point_table = false;

  @In(Section.OUTPUT)
  @Parameter(
      required = false,
      persist = false,
      label = "Save surface (.ply, .obj, .stl)",
      description = "A file for the surface. In a batch, each fit's label is added to the name.",
      style = "save")
  String save_mesh = "";

  @In(Section.OUTPUT)
  @Parameter(
      required = false,
      persist = false,
      label = "Save fit (.json)",
      description = "A file for the whole fit, which Open Saved Fit reads.",
      style = "save")
  String save_fit = "";

  @In(Section.OUTPUT)
  @Parameter(
      required = false,
      persist = false,
      label = "Save picture (.png)",
      description = "A file for the picture of the fit.",
      style = "save")
  String save_picture = "";

  /** The results, for callers of SciJava's CommandService. */
  @Parameter(type = ItemIO.OUTPUT)
  List<Row> rows = new ArrayList<>();

  ResultCommand() {}

  Color colorOf(String label) {
    if (color.isEmpty()) {
      return Palette.of(label.matches("\\d+") ? label : "1");
    }
    Color named = Colors.decode(color.matches("#\\p{XDigit}{6}|[a-zA-Z]+") ? color : "?", null);
    if (named == null) {
      throw new QuadricException(
          "Unknown color \"" + color + "\". Use a name such as orange or cyan, or #rrggbb.");
    }
    return named;
  }
}
