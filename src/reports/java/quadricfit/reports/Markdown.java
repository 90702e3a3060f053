package quadricfit.reports;

import java.util.Arrays;
import java.util.stream.Collectors;
import quadricfit.core.Text;

/** Prints tables for the docs. */
final class Markdown {
  private Markdown() {}

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double d
                        ? (d.isInfinite() ? "open" : Text.rounded(d, 3))
                        : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }

  static void header(String... titles) {
    row((Object[]) titles);
    System.out.println("|---".repeat(titles.length) + "|");
  }

  static String percent(double share) {
    return Text.rounded(100 * share, 3) + "%";
  }
}
