/**
 * Beale, Yang, Campbell, Cosker and Hall, "Fitting quadrics with a Bayesian prior", and that prior
 * on the geometric fit.
 */
@NullMarked
package quadricfit.fit.bayes;

import org.jspecify.annotations.NullMarked;
