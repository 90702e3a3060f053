package quadricfit.io.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import quadricfit.core.QuadricException;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/**
 * Reads the landmarks of the 3D Viewer, MeshLab and Cell Counter. They are flat lists, so no XML
 * parser is needed, and no entity is ever resolved.
 */
final class XmlPoints {
  private static final int MOST_BYTES = 64 << 20;
  private static final Pattern TAG =
      Pattern.compile("<(/?[\\w:]++)((?:[^<>\"']++|\"[^\"]*+\"|'[^']*+')*+)>([^<]*+)");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s(\\w++)\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)')");

  private XmlPoints() {}

  static void read(Input input, Reading reading) throws IOException {
    String text = input.rest(MOST_BYTES).replaceAll("(?s)<!--.*?(-->|$)", "");
    Matcher tag = TAG.matcher(text);
    String root = tag.find() ? tag.group(1) : "";
    if (root.equals("CellCounter_Marker_File")) {
      markers(tag, input, reading);
    } else if (root.equals("namedpointset") || root.equals("PickedPoints")) {
      landmarks(tag, input, reading);
    } else {
      throw new QuadricException(
          root.equals("VTKFile")
              ? "this is VTK's XML format, which is not read. Save it as PLY, or as legacy VTK in"
                  + " ASCII."
              : "this XML ("
                  + root
                  + ") is not the landmarks of the 3D Viewer, MeshLab or Cell Counter. Save the"
                  + " points as CSV.");
    }
    if (!text.contains("</" + root)) {
      reading.note("The file is cut off before </" + root + ">.");
    }
  }

  private static void landmarks(Matcher tag, Input input, Reading reading) {
    Records.beginXyz(reading, 0);
    while (tag.find()) {
      if (!tag.group(1).matches("point(world)?")) {
        continue;
      }
      Map<String, String> values = new HashMap<>();
      for (Matcher each = ATTRIBUTE.matcher(tag.group(2)); each.find(); ) {
        values.put(each.group(1), each.group(each.group(2) == null ? 3 : 2));
      }
      if ("false".equals(values.get("set"))
          || "0".equals(values.get("active"))
          || !values.keySet().containsAll(Arrays.asList("x", "y", "z"))) {
        reading.skip("landmark", "without a position");
      } else {
        reading.add(
            Stream.of("x", "y", "z")
                .mapToDouble(axis -> Words.number(input, values.getOrDefault(axis, "")))
                .toArray());
      }
    }
  }

  /** Markers are in pixels, and slices from 1. */
  private static void markers(Matcher tag, Input input, Reading reading) {
    Records records = new Records(reading, Records.fields("", "type"), 0);
    if (reading.options.factors() == null) {
      reading.note("Coordinates are pixels and slice numbers; give scale to calibrate them.");
    }
    Map<String, String> latest = new HashMap<>();
    while (tag.find()) {
      latest.put(tag.group(1), tag.group(3).trim());
      if (tag.group(1).equals("/Marker")) {
        records.add(
            Stream.of("MarkerX", "MarkerY", "MarkerZ", "Type")
                .mapToDouble(name -> Words.number(input, latest.getOrDefault(name, "NaN")))
                .toArray());
        latest.keySet().removeIf(name -> name.startsWith("Marker"));
      }
    }
  }
}
