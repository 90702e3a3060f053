package quadricfit.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import quadricfit.fit.Columns;
import quadricfit.io.result.ResultsCsv;
import quadricfit.release.Released;

/** Macros written against a release keep working. */
class ReleasedMacrosTest {
  @Test
  void recordedLinesReplayToTheRowsThatTheyGave() throws IOException {
    ResultsTable results = ResultsTable.getResultsTable();
    results.reset();
    String macro = Files.readString(Released.file("recorded.ijm"));
    assertTrue(Headless.run(macro, ""));
    // The default SDs have since been corrected; the released ones are the classical SDs.
    assertTrue(
        Headless.run(
            macro.replaceAll("(?<!Direct.)(\\.\\.\\.\", \")", "$1errors=independent "), ""));
    List<String> columns =
        List.of("Shape", "Status", "N", "Inliers", "X", "A", "Wy", "RMS", "SD_X");
    List<List<String>> rows = ResultsCsv.read(Released.file("results.csv"), columns);
    assertEquals(2 * rows.size(), results.size());
    for (int row = 0; row < rows.size(); row++) {
      for (int i = 0; i < columns.size(); i++) {
        String cell = rows.get(row).get(i);
        String where = columns.get(i) + " of row " + row;
        if (Columns.TEXT.contains(columns.get(i))) {
          assertEquals(cell, results.getStringValue(columns.get(i), row), where);
        } else {
          double value = cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
          int at = columns.get(i).startsWith("SD_") ? rows.size() + row : row;
          assertEquals(value, results.getValue(columns.get(i), at), 1e-9, where);
        }
      }
    }
  }

  @Test
  void everyCommandStillTakesItsKeys() throws IOException {
    for (String line : Released.lines("keys.txt")) {
      String[] parts = line.split("\\|", -1);
      List<String> gone = new ArrayList<>(List.of(parts[1].split(" ")));
      gone.remove("");
      gone.removeAll(Bridge.create(Bridge.COMMANDS.get(parts[0])).form().keys.keySet());
      assertEquals(List.of(), gone, parts[0]);
    }
  }
}
