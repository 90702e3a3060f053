package quadricfit.plugin;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.scijava.plugin.Parameter;
import quadricfit.core.Text;
import quadricfit.io.FileNames;
import quadricfit.io.ReadOptions;

/** The keys that say where points come from. */
public abstract class InputCommand extends QuadricCommand {
  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Source",
      description =
          "Where the points come from. auto takes path or sample if given, and otherwise what is"
              + " open.",
      choices = {
        "auto",
        "viewer",
        "landmarks",
        "roi",
        "roi-manager",
        "table",
        "image",
        "file",
        "sample"
      })
  String source = "auto";

  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Viewer content",
      description =
          "The name of the 3D Viewer content; by default the one inside the ROI, or the selected"
              + " one.")
  String content = "";

  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Only the side that faces the camera",
      description = "Leaves out the points of a viewer selection that others hide.")
  boolean front_only = false;

  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Recorded region",
      description =
          "A 3D Viewer selection as the Recorder wrote it, which applies to any source; all ignores"
              + " the viewer's ROI.")
  String region = "";

  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Table to read",
      description = "The title of an open table; by default the front one.")
  String input_table = "";

  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Sample",
      description = "A built-in sample: ellipsoid, pipe or cone.")
  String sample = "";

  @In(Section.SOURCE)
  @Parameter(
      required = false,
      persist = false,
      label = "Group by",
      description =
          "A column, for one fit for each of its values; id/100 divides it first. For ROIs, true"
              + " uses their groups or counters.")
  String group = "";

  @In(Section.FILE)
  @Parameter(
      required = false,
      persist = false,
      label = "File or folder",
      description = "A file, or a folder for one row for each file.",
      style = "open")
  String path = "";

  @In(Section.FILE)
  @Parameter(
      required = false,
      persist = false,
      label = "Columns of x, y, z",
      description = "Names or numbers, such as 2,3,4; by default they are found from the header.")
  String columns = "";

  @In(Section.FILE)
  @Parameter(
      required = false,
      persist = false,
      label = "Scale",
      description = "Multiplies the coordinates: one factor, or one for each of x, y, z.")
  String scale = "";

  @In(Section.FILE)
  @Parameter(
      required = false,
      persist = false,
      label = "Unit",
      description =
          "The unit of the results. Without a scale, a table's own units are converted to it.")
  String unit = "";

  @In(Section.FILE)
  @Parameter(
      required = false,
      persist = false,
      label = "Decimal mark",
      description = "The decimal mark of a text table.",
      choices = {"auto", "point", "comma"})
  String decimal = "auto";

  @In(Section.FILE)
  @Parameter(
      required = false,
      persist = false,
      label = "Error columns",
      description =
          "One column of sigmas, three for x, y, z, six covariances (xx, yy, zz, xy, xz, yz), or"
              + " none.")
  String error_columns = "";

  @In(Section.FILE)
  @Parameter(
      required = false,
      persist = false,
      label = "Weight column",
      description = "The column of weights, or none.")
  String weight_column = "";

  @In(Section.IMAGE)
  @Parameter(
      required = false,
      persist = false,
      label = "Image",
      description = "The title of the image; by default the active one.")
  String image = "";

  @In(Section.IMAGE)
  @Parameter(
      required = false,
      persist = false,
      label = "Channel",
      description = "The channel, from 1; by default the current one.")
  String channel = "";

  @In(Section.IMAGE)
  @Parameter(
      required = false,
      persist = false,
      label = "Frame",
      description =
          "The frame, from 1; by default the current one. Labels also take all, which is their"
              + " default.")
  String frame = "";

  @In(Section.IMAGE)
  @Parameter(
      required = false,
      persist = false,
      label = "Threshold",
      description =
          "The lowest raw value of an object, and optionally the highest; by default the image's"
              + " own threshold.")
  String threshold = "";

  InputCommand() {}

  ReadOptions readOptions() {
    ReadOptions options =
        new ReadOptions().decimal(decimal).unit(unit).group(group).weightColumn(weight_column);
    if (!columns.isEmpty()) {
      options = options.columns(columns.split("[,;]", -1));
    }
    if (!error_columns.isEmpty()) {
      options = options.errorColumns(error_columns.split("[,;]", -1));
    }
    return scale.isEmpty() ? options : options.scale(Text.numbers("scale", scale));
  }

  /** The keys that load the same file or sample again. */
  Map<String, String> originKeys() {
    Map<String, String> keys = new LinkedHashMap<>();
    for (Key key : Key.of(this).values()) {
      if (key.section == Section.FILE && !key.get(this).isEmpty()) {
        keys.put(key.name, key.get(this));
      }
    }
    if (path.isEmpty()) {
      return sample.isEmpty() ? Collections.emptyMap() : Collections.singletonMap("sample", sample);
    }
    keys.put("path", FileNames.path(path).toAbsolutePath().normalize().toString());
    return keys;
  }
}
