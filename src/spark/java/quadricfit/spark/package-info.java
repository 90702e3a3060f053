/** Fit Quadrics to Labels as a job for Apache Spark. It is no part of the plugin's jar. */
@NullMarked
package quadricfit.spark;

import org.jspecify.annotations.NullMarked;
