package quadricfit.fit;

import java.util.Arrays;
import java.util.Locale;
import quadricfit.core.Text;

/** How far a result can be trusted. */
public enum Status {
  OK,
  /** The fit stopped at the largest ratio allowed, or at the border of its type. */
  LIMIT,
  /** The data does not determine the shape. */
  UNCERTAIN,
  /** There is no fit; only rows of a batch have this status. */
  FAILED;

  /** The status of a fit, from the word in its Status column. */
  static Status parse(String word) {
    return valueOf(
        Text.choice("status", word, Arrays.asList("ok", "limit", "uncertain"))
            .toUpperCase(Locale.ROOT));
  }

  /** The word in the Status column. */
  @Override
  public String toString() {
    return Text.key(name());
  }
}
