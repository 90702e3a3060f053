/** Quadrics, their shapes and poses, exact distances, meshes and plane sections. */
@NullMarked
package quadricfit.geometry;

import org.jspecify.annotations.NullMarked;
