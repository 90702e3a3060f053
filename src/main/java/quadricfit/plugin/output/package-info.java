/** Internal: from rows to tables, files, overlays and windows. */
@NullMarked
package quadricfit.plugin.output;

import org.jspecify.annotations.NullMarked;
