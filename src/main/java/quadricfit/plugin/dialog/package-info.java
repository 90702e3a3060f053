/** Internal: a command's dialog, its widgets, its help and its live preview. */
@NullMarked
package quadricfit.plugin.dialog;

import org.jspecify.annotations.NullMarked;
