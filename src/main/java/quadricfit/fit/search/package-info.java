/**
 * Internal: finds the best surface of a type, whatever the fitter, and the simplest type that will
 * do.
 */
@NullMarked
package quadricfit.fit.search;

import org.jspecify.annotations.NullMarked;
