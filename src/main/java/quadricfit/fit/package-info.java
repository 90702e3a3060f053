/** What a fit is asked for, and what it returns. The fitters are in the packages below. */
@NullMarked
package quadricfit.fit;

import org.jspecify.annotations.NullMarked;
