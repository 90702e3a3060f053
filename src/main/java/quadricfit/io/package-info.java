/**
 * What all readers and writers share: options, decoded input, safe writing, and where points go.
 */
@NullMarked
package quadricfit.io;

import org.jspecify.annotations.NullMarked;
