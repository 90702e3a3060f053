/**
 * Internal: Lehmann, "Type-Constrained Total Least Squares Fitting of Curved Surfaces to 3D Point
 * Clouds", with each point's unknowns eliminated, so that an iteration takes linear time.
 */
@NullMarked
package quadricfit.fit.tls;

import org.jspecify.annotations.NullMarked;
