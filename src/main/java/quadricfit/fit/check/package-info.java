/**
 * Internal: the checks behind the status. Each looks for one way in which a number could be
 * confidently wrong.
 */
@NullMarked
package quadricfit.fit.check;

import org.jspecify.annotations.NullMarked;
