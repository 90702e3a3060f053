package quadricfit.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadricfit.plugin.dialog.Values;
import quadricfit.plugin.dialog.Wording;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Key;

/** How dialogs speak, and what they remember. */
class WordingTest {
  private final CommandForm form = new FitQuadric().form();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fix_radius must be a number. | \"Radius\" (under Known values) must be a number.",
        "sigma must be above 0. | \"Sigma of the points\" (under Fitting) must be above 0.",
        "Use type=circular-cone. | Use \"Type: circular-cone\".",
        "Use outliers=true. | Use \"Ignore outliers\".",
        "Cannot read /data/max_ratio.csv: no such file. | Cannot read /data/max_ratio.csv: no such"
            + " file.",
        "The image has no such type. | The image has no such type."
      })
  void anErrorNamesTheFieldAsTheDialogDoes(String message, String shown) {
    assertEquals(shown, Wording.inDialog(form, message));
  }

  @Test
  void noLabelOrChoiceIsJargon() {
    for (String name : Bridge.COMMANDS.values()) {
      for (Key key : Bridge.create(name).form().keys.values()) {
        String shown = key.label + " " + key.help + key.choices.stream().map(Wording::of).toList();
        assertFalse(shown.matches(".*\\b(tls|nappes?)\\b.*"), shown);
      }
    }
  }

  @Test
  void valuesAreRememberedAndShownButNotWhatNamesTheData() {
    Values used = new Values("test", Map.of());
    Map.of("type", "sphere", "fix_radius", "5", "path", "a.csv", "save_fit", "fit.json")
        .forEach(used::put);
    used.remember(form);
    Values next = new Values("test", Map.of());
    assertEquals(
        List.of("sphere", "5", "", ""),
        Stream.of("type", "fix_radius", "path", "save_fit")
            .map(next.settings(form)::text)
            .toList());
    assertEquals("Also set: Radius: 5", next.alsoSet(form, form.mainKeys));
    next.reset(form.mainKeys);
    assertEquals("", next.alsoSet(form, form.mainKeys));
    assertEquals("", form.defaults.text("fix_radius"));
  }
}
