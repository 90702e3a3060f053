/** Internal: closed shapes from what an object fills, and for objects that an image cuts off. */
@NullMarked
package quadricfit.fit.solid;

import org.jspecify.annotations.NullMarked;
