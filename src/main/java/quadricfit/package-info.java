/** Quadric Fit. Scripts start at {@link quadricfit.Quadrics}. */
@NullMarked
package quadricfit;

import org.jspecify.annotations.NullMarked;
