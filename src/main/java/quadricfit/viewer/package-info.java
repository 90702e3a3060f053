/** Internal: the only code that knows the 3D Viewer. It links to versions 4 and 5 at run time. */
@NullMarked
package quadricfit.viewer;

import org.jspecify.annotations.NullMarked;
