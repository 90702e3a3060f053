/** The SciJava commands, and the bridge that makes each a menu entry, a dialog and a macro call. */
@NullMarked
package quadricfit.plugin;

import org.jspecify.annotations.NullMarked;
