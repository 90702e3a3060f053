/** Grows a selection over the surface that one quadric explains (Andrews and Séquin, §5). */
@NullMarked
package quadricfit.fit.grow;

import org.jspecify.annotations.NullMarked;
