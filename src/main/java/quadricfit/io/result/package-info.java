/** Internal: writes fits as CSV rows, JSON, meshes and pictures, and reads the first two back. */
@NullMarked
package quadricfit.io.result;

import org.jspecify.annotations.NullMarked;
