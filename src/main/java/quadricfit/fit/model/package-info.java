/**
 * Internal: the one optimiser, and what it works on. A model maps a few parameters to a quadric's
 * ten coefficients; an objective gives a model's cost and normal equations. All of it is in the
 * coordinates of a {@link quadricfit.fit.model.UnitFrame}.
 */
@NullMarked
package quadricfit.fit.model;

import org.jspecify.annotations.NullMarked;
