/**
 * Internal: each paper's method as one object, with its starts, its objective and its uncertainty.
 */
@NullMarked
package quadricfit.fit.method;

import org.jspecify.annotations.NullMarked;
