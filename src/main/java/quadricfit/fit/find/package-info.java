/**
 * Finds every surface of a scene: hypotheses grow from patches, and then compete for the points.
 */
@NullMarked
package quadricfit.fit.find;

import org.jspecify.annotations.NullMarked;
