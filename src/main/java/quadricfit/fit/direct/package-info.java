/** Internal: Andrews and Séquin, "Type-Constrained Direct Fitting of Quadric Surfaces". */
@NullMarked
package quadricfit.fit.direct;

import org.jspecify.annotations.NullMarked;
