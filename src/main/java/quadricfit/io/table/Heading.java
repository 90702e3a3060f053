package quadricfit.io.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.Text;
import quadricfit.core.Units;

/** A column's title, taken apart into a comparable name and a unit. */
final class Heading {
  private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*[\\[(]([^\\[(]*)[\\])]\\s*");
  private static final Pattern SUFFIXED =
      Pattern.compile("(.*?)(?:\\s+in\\s+|\\s*[_/ ]\\s*)([^_/ ]+)");
  private static final Pattern NUMBERED = Pattern.compile("(?:axis|centroid)(\\d)");

  /** Names for x, y and z, most trusted first; # stands for the letter. */
  private static final String[] POSITIONS = {
    "#",
    "position#|#position|pos#|#pos|#coord|#coordinate|coord#|coordinate#|point#|p#|location#",
    "#m",
    "centroid#|#centroid|center#|centre#|#center|#centre|#c|mag#|m#"
  };

  private static final String[] SURVEY = {
    "e|east|easting", "n|north|northing", "h|height|elevation|elev|altitude|depth"
  };

  final String title;
  final String name;
  final String unit;

  Heading(String title) {
    this.title = title.trim();
    Matcher bracketed = BRACKETED.matcher(this.title);
    Matcher suffixed = SUFFIXED.matcher(this.title);
    boolean brief = this.title.length() < 200;
    Matcher split =
        brief && bracketed.matches()
            ? bracketed
            : brief
                    && suffixed.matches()
                    && isUnit(suffixed.group(2))
                    && !suffixed.group(2).equalsIgnoreCase("slice")
                ? suffixed
                : null;
    name =
        Normalizer.normalize(split == null ? this.title : split.group(1), Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}]", "");
    unit = split == null ? "" : split.group(2).trim();
  }

  static boolean isUnit(String text) {
    return Units.factor(text, "m") > 0 || Text.key(text).matches("px|pixels?|voxels?|slices?");
  }

  /** How many ways of naming a coordinate there are. */
  static int styles() {
    return POSITIONS.length + 1;
  }

  /** Whether this names the coordinate (0 for x, 1 for y, 2 for z) in the given style. */
  boolean isCoordinate(int axis, int style) {
    return name.matches(
        style < POSITIONS.length
            ? POSITIONS[style].replace('#', (char) ('x' + axis))
            : SURVEY[axis]);
  }

  /** The n of napari's axis-n or scikit-image's centroid-n; otherwise -1. */
  int axisNumber() {
    Matcher matcher = NUMBERED.matcher(name);
    return matcher.matches() ? Integer.parseInt(matcher.group(1)) : -1;
  }

  /** Whether some of the titles name x and y. */
  static boolean nameCoordinates(List<String> titles) {
    List<Heading> headings = titles.stream().map(Heading::new).collect(Collectors.toList());
    return IntStream.range(0, 2)
        .allMatch(
            axis ->
                headings.stream()
                    .anyMatch(
                        h ->
                            h.axisNumber() == axis
                                || IntStream.range(0, styles())
                                    .anyMatch(style -> h.isCoordinate(axis, style))));
  }
}
