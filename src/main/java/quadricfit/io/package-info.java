/** One small reader or writer for each file format. */
@NullMarked
package quadricfit.io;

import org.jspecify.annotations.NullMarked;
