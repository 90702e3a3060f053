package quadricfit.core;

import java.util.HashMap;
import java.util.Map;
/** Units of length, as files and images spell them. */
public final class Units {
  private static final Map<String, Double> METRES = new HashMap<>();

  static {
    define(1e-10, "\u00e5", "angstrom");
    define(1e-9, "nm", "nanometer", "nanometre");
    define(1e-6, "\u00b5m", "\u03bcm", "\\u00b5m", "um", "micron", "micrometer", "micrometre");
    define(1e-3, "mm", "millimeter", "millimetre");
    define(1e-2, "cm", "centimeter", "centimetre");
    define(1, "m", "meter", "metre");
    define(1e3, "km");
    define(0.0254, "in", "inch", "inches");
    define(0.3048, "ft", "foot", "feet");
  }

  private Units() {}

  private static void define(double metres, String... names) {
    for (String name : names) {
      METRES.put(name, metres);
      if (name.length() > 4) METRES.put(name + "s", metres);
    }
  }

  /** What to multiply a length by to change its unit; NaN if the units cannot be converted. */
  public static double factor(String from, String to) {
    String source = Text.key(from);
    String target = Text.key(to);
    return source.equals(target) ? 1 : METRES.getOrDefault(source, Double.NaN) / METRES.getOrDefault(target, Double.NaN);
  }
}
