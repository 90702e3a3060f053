/** Point sets and meshes, their neighbours and normals, and selections of them. */
@NullMarked
package quadricfit.points;

import org.jspecify.annotations.NullMarked;
