/** Internal: from the objects of an image to their rows, each by the method that suits it. */
@NullMarked
package quadricfit.label;

import org.jspecify.annotations.NullMarked;
