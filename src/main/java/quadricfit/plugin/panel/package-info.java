/** The window that stays open beside the 3D Viewer. */
@NullMarked
package quadricfit.plugin.panel;

import org.jspecify.annotations.NullMarked;
