package quadricfit.fit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import quadricfit.core.Text;

/** Sets fit options by their macro keys. */
public final class OptionKeys {
  private interface Setter {
    FitOptions set(FitOptions options, String text);
  }

  /** In the order in which they are applied: a distance turns outliers on. */
  private static final Map<String, Setter> SETTERS = new LinkedHashMap<>();

  static {
    SETTERS.put("type", (options, text) -> options.type(FitType.parse(text)));
    SETTERS.put("method", FitOptions::method);
    flag("solid", FitOptions::solid);
    number("max_ratio", FitOptions::maxRatio);
    flag("outliers", FitOptions::outliers);
    number("outlier_distance", FitOptions::outlierDistance);
    number("random_seed", (options, seed) -> options.randomSeed(seed.longValue()));
    flag("both_nappes", FitOptions::bothNappes);
    flag("hyper", FitOptions::hyper);
    flag("vertices", FitOptions::vertices);
    number("prefer_within", FitOptions::preferWithin);
    vector("sigma", FitOptions::sigma);
    SETTERS.put("errors", FitOptions::errors);
    flag("debias", FitOptions::debias);
    number("fix_radius", FitOptions::fixRadius);
    number("fix_half_angle", FitOptions::fixHalfAngle);
    vector("fix_axis", FitOptions::fixAxis);
    vector("fix_center", FitOptions::fixCenter);
    vector("fix_semi_axes", FitOptions::fixSemiAxes);
    vector("fix_directions", FitOptions::fixDirections);
    vector("radius_range", FitOptions::radiusRange);
    number("axis_within", FitOptions::axisWithin);
    vector("base_plane", FitOptions::basePlane);
    number("strength", ofPrior(Prior::withStrength));
    vector("proportions", ofPrior(Prior::withProportions));
    vector("prior_axis", ofPrior(Prior::withAxis));
    number("prior_size", ofPrior(Prior::withSize));
    number("closed_form_sigma", ofPrior(Prior::withClosedForm));
  }

  private OptionKeys() {}

  /** The options with these values. Keys that are no options of a fit are passed over. */
  public static FitOptions apply(FitOptions options, Map<String, String> values) {
    FitOptions result = options;
    for (Map.Entry<String, Setter> setter : SETTERS.entrySet()) {
      String text = values.get(setter.getKey());
      result = text == null ? result : setter.getValue().set(result, text);
    }
    return result;
  }

  private static void flag(String key, BiFunction<FitOptions, Boolean, FitOptions> setter) {
    SETTERS.put(key, (options, text) -> setter.apply(options, Boolean.parseBoolean(text)));
  }

  private static void number(String key, BiFunction<FitOptions, Double, FitOptions> setter) {
    SETTERS.put(key, (options, text) -> setter.apply(options, Text.number(key, text)));
  }

  private static void vector(String key, BiFunction<FitOptions, double[], FitOptions> setter) {
    SETTERS.put(key, (options, text) -> setter.apply(options, Text.numbers(key, text)));
  }

  private static <T> BiFunction<FitOptions, T, FitOptions> ofPrior(
      BiFunction<Prior, T, Prior> setter) {
    return (options, value) -> options.prior(setter.apply(options.prior(), value));
  }
}
