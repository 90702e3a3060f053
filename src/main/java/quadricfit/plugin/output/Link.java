package quadricfit.plugin.output;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * One place where the fits of one command are shown, which the list keeps in step with the others.
 */
interface Link {
  /** Shows the fits as they now are: named, hidden or deleted. */
  void update();

  /** Marks this fit, if it is here, and no other. */
  void highlight(@Nullable ListedFit fit);

  /** The fit that the user has selected here. */
  @Nullable ListedFit chosen();

  /**
   * The fits that are still drawn here, or could be again. It notes which ones the user has hidden
   * here.
   */
  Collection<ListedFit> remaining();
}
