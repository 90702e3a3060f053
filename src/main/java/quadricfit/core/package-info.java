/** What every layer needs: errors, progress, threads, numbers and small dense matrices. */
@NullMarked
package quadricfit.core;

import org.jspecify.annotations.NullMarked;
