/** Internal: from settings to points, and the settings that would give them again. */
@NullMarked
package quadricfit.plugin.source;

import org.jspecify.annotations.NullMarked;
