/** The objects of label images, masks and thresholded images, found block by block. */
@NullMarked
package quadricfit.image;

import org.jspecify.annotations.NullMarked;
