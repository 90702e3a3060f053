/** Internal: how precise an optimum is, from the noise to the covariance of pose and sizes. */
@NullMarked
package quadricfit.fit.error;

import org.jspecify.annotations.NullMarked;
