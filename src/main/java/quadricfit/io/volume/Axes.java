package quadricfit.io.volume;

import com.google.gson.JsonElement;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import quadricfit.core.Matrices;
import quadricfit.core.QuadricException;
import quadricfit.core.Units;
import quadricfit.geometry.Vec;

/** What each axis of an array is, and where its voxels lie. The slowest axis is listed first. */
final class Axes {
  /** One of x, y, z, c and t for each. */
  private final String roles;

  private final String[] units;

  /** The centre of voxel i lies at offset + i × scale. */
  private final double[] scale;

  private final double[] offset;

  /** From names or from OME-Zarr's descriptions; without any, by the usual order. */
  Axes(List<JsonElement> described, int count) {
    if (!described.isEmpty() && described.size() != count) {
      throw new QuadricException(
          "it describes " + described.size() + " axes, but has " + count + ".");
    }
    units = new String[count];
    Arrays.setAll(units, axis -> described.isEmpty() ? "" : property(described.get(axis), "unit"));
    roles =
        described.isEmpty()
            ? (count == 4 ? "" : "tczyx".substring(Math.max(0, 5 - count)))
            : roles(described);
    if (roles.chars().distinct().count() != count
        || !roles.matches("[tczyx]*")
        || axis('x') < 0
        || axis('y') < 0) {
      throw new QuadricException(
          "it is not clear which of its "
              + count
              + " axes are x, y, z, channel and time. Name them in its metadata.");
    }
    scale = DoubleStream.generate(() -> 1).limit(count).toArray();
    offset = new double[count];
  }

  private static String roles(List<JsonElement> described) {
    String named =
        described.stream()
            .map(
                axis -> {
                  String type = property(axis, "type");
                  String name = property(axis, "name").toLowerCase(Locale.ROOT);
                  return type.equals("time") || name.equals("time")
                      ? "t"
                      : type.equals("channel") || name.matches("channel|c\\^")
                          ? "c"
                          : name.matches("[tczyx]") ? name : type.equals("space") ? "s" : "?";
                })
            .collect(Collectors.joining());
    // Axes of space with other names are in the usual order.
    return named.contains("s")
        ? named.replaceFirst("[szyx]{3}$", "zyx").replaceFirst("[szyx]{2}$", "yx")
        : named;
  }

  private static String property(JsonElement axis, String name) {
    return axis.isJsonObject()
        ? Node.text(axis.getAsJsonObject(), name, "")
        : name.equals("name") && !axis.isJsonNull() ? axis.getAsString() : "";
  }

  /** -1 if there is no such axis. */
  int axis(char role) {
    return roles.indexOf(role);
  }

  void scale(double[] factors) {
    double[] each = forAll(factors, 1);
    Arrays.setAll(scale, axis -> scale[axis] * each[axis]);
    Arrays.setAll(offset, axis -> offset[axis] * each[axis]);
  }

  void shift(double[] steps) {
    Matrices.addScaled(offset, 1, forAll(steps, 0));
  }

  /** One unit for all axes, or one for each. */
  void units(List<String> names) {
    for (int axis = 0; axis < units.length && !names.isEmpty(); axis++) {
      units[axis] = names.get(Math.max(0, names.size() - units.length + axis));
    }
  }

  /** That of x, to which y and z are converted. */
  String unit() {
    return units[axis('x')].isEmpty() ? "pixel" : Units.symbol(units[axis('x')]);
  }

  Vec voxel() {
    return inSpace(scale, 1);
  }

  Vec origin() {
    return inSpace(offset, 0);
  }

  private Vec inSpace(double[] values, double absent) {
    return Vec.at(
        "xyz"
            .chars()
            .map(roles::indexOf)
            .mapToDouble(axis -> axis < 0 ? absent : values[axis] * factor(axis))
            .toArray(),
        0);
  }

  private double factor(int axis) {
    double factor = Units.factor(units[axis], units[axis('x')]);
    if (Double.isNaN(factor)) {
      throw new QuadricException(
          "its axes mix the units \"" + units[axis('x')] + "\" and \"" + units[axis] + "\".");
    }
    return factor;
  }

  /** A list for the axes of space alone is filled up. */
  private double[] forAll(double[] values, double absent) {
    String space = roles.replaceAll("[tc]", "");
    if (values.length != roles.length() && values.length != space.length()) {
      throw new QuadricException(
          "its calibration has " + values.length + " values for " + roles.length() + " axes.");
    }
    return values.length == roles.length()
        ? values
        : roles
            .chars()
            .map(space::indexOf)
            .mapToDouble(at -> at < 0 ? absent : values[at])
            .toArray();
  }
}
