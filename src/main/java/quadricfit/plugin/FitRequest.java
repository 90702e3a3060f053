package quadricfit.plugin;

import quadricfit.core.QuadricException;
import quadricfit.fit.FitMethod;
import quadricfit.fit.FitOptions;
import quadricfit.fit.FitType;
import quadricfit.fit.OptionKeys;
import quadricfit.plugin.macro.Section;
import quadricfit.plugin.macro.Settings;
import quadricfit.plugin.source.LearnedPrior;

/** Turns a command's settings into the options of a fit. */
final class FitRequest {
  private FitRequest() {}

  static FitOptions options(Settings settings, FitMethod method) {
    boolean hasPrior = settings.number("strength") != 1 || settings.in(Section.PRIOR).size() > 1;
    if (hasPrior && method != FitMethod.BAYESIAN) {
      throw new QuadricException("A prior needs method=bayesian.");
    }
    FitOptions options = new FitOptions(FitType.parse(settings.text("type"))).method(method);
    if (settings.has("prior_from")) {
      options = options.prior(LearnedPrior.from(settings.text("prior_from"), options.type()));
    }
    return OptionKeys.apply(
        options,
        settings.in(Section.FIT, Section.ERRORS, Section.KNOWN, Section.PRIOR, Section.DIRECT));
  }
}
