package quadricfit.io.format;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import quadricfit.core.QuadricException;
import quadricfit.io.Input;
import quadricfit.io.Json;
import quadricfit.io.Reading;

/** Reads the markups of 3D Slicer, and plain lists of [x, y, z]. */
final class JsonPoints {
  private JsonPoints() {}

  static void read(Input input, Reading reading) throws IOException {
    try {
      JsonElement json = Json.of(input);
      if (json.isJsonArray()) {
        Records.beginXyz(reading, 0);
        json.getAsJsonArray().forEach(point -> reading.add(position(point)));
      } else if (json.getAsJsonObject().has("markups")) {
        markups(json.getAsJsonObject().getAsJsonArray("markups"), reading);
      } else {
        throw new QuadricException(
            json.getAsJsonObject().has("asset")
                ? "this is glTF, which is not read. Export the mesh as PLY, OBJ or STL."
                : json.getAsJsonObject().has("pluginVersion")
                    ? "this is a saved fit. Use Open Saved Fit."
                    : other());
      }
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | ClassCastException e) {
      throw new QuadricException("its JSON is damaged, or " + other(), e);
    }
  }

  private static String other() {
    return "this JSON is neither 3D Slicer's markups nor a list of [x, y, z]. Save the points as"
        + " CSV.";
  }

  private static void markups(JsonArray markups, Reading reading) {
    Set<String> units = new TreeSet<>();
    Set<String> systems = new TreeSet<>();
    for (JsonElement markup : markups) {
      JsonElement unit = markup.getAsJsonObject().get("coordinateUnits");
      // A unit is its code, or a list that starts with that.
      units.add(
          unit == null
              ? "mm"
              : (unit.isJsonArray() ? unit.getAsJsonArray().get(0) : unit).getAsString());
      systems.add(text(markup, "coordinateSystem", "LPS"));
    }
    if (units.size() != 1 || systems.size() != 1) {
      throw new QuadricException("it needs markups that share one unit and one coordinate system.");
    }
    Records records = new Records(reading, Records.fields(units.iterator().next(), "markup"), 0);
    reading.note("Coordinates are " + systems.iterator().next() + ", as in the file.");
    for (int number = 1; number <= markups.size(); number++) {
      JsonArray points = markups.get(number - 1).getAsJsonObject().getAsJsonArray("controlPoints");
      for (JsonElement point : points == null ? new JsonArray() : points) {
        if (text(point, "positionStatus", "defined").equals("defined")
            && point.getAsJsonObject().has("position")) {
          double[] xyz = position(point.getAsJsonObject().get("position"));
          records.add(new double[] {xyz[0], xyz[1], xyz[2], number});
        } else {
          reading.skip("landmark", "without a position");
        }
      }
    }
  }

  private static String text(JsonElement object, String member, String fallback) {
    return object.getAsJsonObject().has(member)
        ? object.getAsJsonObject().get(member).getAsString()
        : fallback;
  }

  private static double[] position(JsonElement point) {
    JsonArray values = point.getAsJsonArray();
    if (values.size() < 2 || values.size() > 3) {
      throw new QuadricException(other());
    }
    return IntStream.range(0, 3)
        .mapToDouble(
            i ->
                i == values.size()
                    ? 0
                    : values.get(i).isJsonNull() ? Double.NaN : values.get(i).getAsDouble())
        .toArray();
  }
}
