/**
 * Internal: keys and their kinds, checked settings, option strings, the Recorder and the calling
 * macro.
 */
@NullMarked
package quadricfit.plugin.macro;

import org.jspecify.annotations.NullMarked;
