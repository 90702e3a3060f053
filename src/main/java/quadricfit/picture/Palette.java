package quadricfit.picture;

import java.awt.Color;
import java.util.function.IntFunction;
import quadricfit.fit.Fit;
import quadricfit.fit.Residuals;

/** Colours that people with any kind of colour vision can tell apart. */
public final class Palette {
  /** Outliers: neither end of the residual scale, and visible on black and on white. */
  public static final Color OUTLIER = new Color(0x707070);

  private static final Color INSIDE = new Color(0x2166ac);
  private static final Color ON_SURFACE = new Color(0xe8e4dc);
  private static final Color OUTSIDE = new Color(0xd6400f);

  /** Okabe and Ito's set. */
  private static final int[] DISTINCT = {
    0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7
  };

  private Palette() {}

  /** Blue at -1, through pale at 0, to red at 1. */
  public static Color diverging(double value) {
    return mix(ON_SURFACE, value < 0 ? INSIDE : OUTSIDE, Math.min(1, Math.abs(value)));
  }

  /** The residual at which a fit's colours are strongest. */
  public static double range(Fit fit) {
    return Math.max(2.5 * fit.get("RMS"), Double.MIN_NORMAL);
  }

  /** Each point's colour. */
  public static IntFunction<Color> residuals(Fit fit) {
    Residuals residuals = fit.residuals();
    double range = range(fit);
    return i -> residuals.isInlier(i) ? diverging(residuals.distance(i) / range) : OUTLIER;
  }

  /** Each point's colour by the number of its fit. */
  public static IntFunction<Color> segments(int[] numbers) {
    return i -> numbers[i] == 0 ? OUTLIER : nth(numbers[i] - 1);
  }

  /** A label's own colour, the same everywhere. */
  public static Color of(String label) {
    return nth(label.matches("\\d{1,9}") ? Integer.parseInt(label) - 1 : label.hashCode());
  }

  /** A colour for each number from 0. Past the first seven, hues go round by the golden angle. */
  public static Color nth(int number) {
    return number >= 0 && number < DISTINCT.length
        ? new Color(DISTINCT[number])
        : Color.getHSBColor(
            (float) (number * 0.6180339887 % 1), number % 2 == 0 ? 0.85f : 0.55f, 1);
  }

  static Color mix(Color from, Color to, double share) {
    return new Color(
        between(from.getRed(), to.getRed(), share),
        between(from.getGreen(), to.getGreen(), share),
        between(from.getBlue(), to.getBlue(), share));
  }

  private static int between(int from, int to, double share) {
    return (int) Math.round(from + share * (to - from));
  }
}
