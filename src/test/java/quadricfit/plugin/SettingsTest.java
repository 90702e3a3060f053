package quadricfit.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadricfit.core.QuadricException;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Settings;

/** What follows from a key's kind, and what a source hands back for the Recorder. */
class SettingsTest {
  private final CommandForm form = new FitQuadric().form();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fix_radius | 0,50 | 0.5",
        "fix_axis | (0,5; 0; 1) | 0.5,0,1",
        "outliers | 1 | true",
        "type | Cylinder | circular-cylinder",
        "source | ROI Manager | roi-manager",
        "color | #00ff80 | #00ff80"
      })
  void aValueIsRecordedInOneForm(String key, String typed, String recorded) {
    assertEquals(recorded, form.filledIn(Map.of(key, typed)).text(key));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fix_radius | wide | fix_radius must be a number",
        "max_ratio | '' | max_ratio must be a number",
        "fix_axis | 0,0,z | fix_axis must be a number",
        "show | later | auto, yes, no",
        "color | plaid | Unknown color",
        "save_fit | no/such/folder.json | folder does not exist"
      })
  void aBadValueIsRefusedBeforeAnyWork(String key, String typed, String message) {
    String reason =
        assertThrows(QuadricException.class, () -> form.filledIn(Map.of(key, typed))).reason();
    assertTrue(reason.contains(message), reason);
  }

  @Test
  void aCommandReturnsWhatItFoundAndStaysAsItWas() {
    FitQuadric command = new FitQuadric();
    Settings asked = form.filledIn(Map.of("source", "sample", "table", "Scratch"));
    assertEquals("ellipsoid", command.perform(asked).text("sample"));
    assertEquals(List.of("", ""), List.of(asked.text("sample"), command.sample));
  }
}
