/**
 * What the user selects in a 3D Viewer, and the fit that it would give, while a dialog or the panel
 * is open.
 */
@NullMarked
package quadricfit.plugin.preview;

import org.jspecify.annotations.NullMarked;
