package quadricfit.plugin.preview;

import org.jspecify.annotations.Nullable;
import quadricfit.fit.Fit;

/** How far a preview has come. Immutable. */
public final class Answer {
  public static final Answer NONE = new Answer("", null, "", false);

  /** The selected content and its count of points, in words; empty if there is none. */
  public final String selection;

  public final @Nullable Fit fit;

  /** Why there is no fit, if there will be none. */
  public final String problem;

  /** Whether the fit's note can be read without waiting for its remedies to be tried. */
  public final boolean explained;

  public Answer(String selection, @Nullable Fit fit, String problem, boolean explained) {
    this.selection = selection;
    this.fit = fit;
    this.problem = problem;
    this.explained = explained;
  }
}
