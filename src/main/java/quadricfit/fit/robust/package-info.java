/** Internal: tells a surface from clutter by seeded random sampling and an M-estimator. */
@NullMarked
package quadricfit.fit.robust;

import org.jspecify.annotations.NullMarked;
