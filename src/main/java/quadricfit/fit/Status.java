package quadricfit.fit;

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

  /** The word in the Status column. */
  @Override
  public String toString() {
    return Text.key(name());
  }
}
