/**
 * Surface points of label images, masks and thresholded images, from one pass over their planes.
 */
@NullMarked
package quadricfit.image;

import org.jspecify.annotations.NullMarked;
