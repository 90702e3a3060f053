/** Internal: finds the dialect, header and columns of a table, and reads its rows. */
@NullMarked
package quadricfit.io.table;

import org.jspecify.annotations.NullMarked;
