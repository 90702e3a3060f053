/** Internal: runs a fit from points and options to a result with its uncertainty and status. */
@NullMarked
package quadricfit.fit.engine;

import org.jspecify.annotations.NullMarked;
