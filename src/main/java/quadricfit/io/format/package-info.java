/** Internal: recognises a file, and has one reader for each format of points or meshes. */
@NullMarked
package quadricfit.io.format;

import org.jspecify.annotations.NullMarked;
