/** OME-Zarr and N5 images on a file system, as ImgLib2 images that load a block when it is read. */
@NullMarked
package quadricfit.io.volume;

import org.jspecify.annotations.NullMarked;
