/** Pictures of fits, drawn without a display. */
@NullMarked
package quadricfit.picture;

import org.jspecify.annotations.NullMarked;
