package quadricfit.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quadricfit.Quadrics;
import quadricfit.fit.Fit;
import quadricfit.io.result.ResultsCsv;

/** Programs written against a release compile and run, and what it stored opens whole. */
class ReleasedInterfaceTest {
  @TempDir Path folder;

  @Test
  void everyTypeMemberCommandAndInputIsStillOffered() throws Exception {
    List<String> gone = new ArrayList<>(Released.lines("offer.txt"));
    assertTrue(gone.size() > 1000, "the list is complete");
    gone.removeAll(Offer.lines());
    // The one intended change. Where auto leaves the plain fit, that fit was wrong.
    assertEquals(List.of("command FitLabels input method String = [tls]"), gone);
    assertTrue(Offer.lines().contains("command FitLabels input method String = [auto]"));
  }

  @Test
  void everyTypeNameStillMeansItself() throws IOException {
    for (String name : Released.lines("types.txt")) {
      assertEquals(name, Quadrics.options(name).type().toString());
    }
  }

  @Test
  void newFilesStartWithTheReleasedColumnsInTheirOrder() throws IOException {
    Path file = folder.resolve("new.csv");
    Quadrics.append(saved(), file.toString());
    assertTrue(
        (Files.readAllLines(file).get(0) + ",")
            .startsWith(Released.lines("results.csv").get(0) + ","));
  }

  @Test
  void aResultsFileTakesMoreRowsAndKeepsEveryCell() throws IOException {
    Path file = Files.copy(Released.file("results.csv"), folder.resolve("old.csv"));
    List<String> columns = List.of(Released.lines("results.csv").get(0).split(","));
    List<List<String>> before = ResultsCsv.read(file, columns);
    Quadrics.append(saved(), file.toString());
    List<List<String>> after = ResultsCsv.read(file, columns);
    assertEquals(List.of(86, 7, 8), List.of(columns.size(), before.size(), after.size()));
    assertEquals(before, after.subList(0, 7));
  }

  @Test
  void aSavedFitOpensWithEveryValue() throws IOException {
    JsonObject json =
        JsonParser.parseString(Files.readString(Released.file("fit.json"))).getAsJsonObject();
    Fit fit = saved();
    for (var column : json.getAsJsonObject("columns").entrySet()) {
      if (column.getValue().getAsJsonPrimitive().isString()) {
        assertEquals(column.getValue().getAsString(), fit.text(column.getKey()));
      } else {
        double stored = column.getValue().getAsDouble();
        assertEquals(stored, fit.get(column.getKey()), 1e-6 * Math.abs(stored), column.getKey());
      }
    }
    assertEquals(json.getAsJsonObject("ranking").size(), fit.ranking().size());
    assertEquals(json.getAsJsonObject("options").keySet(), fit.options().keySet());
    assertEquals(json.getAsJsonArray("patches").size(), fit.agreement().patches.size());
  }

  private static Fit saved() {
    return Quadrics.open(Released.file("fit.json").toString());
  }
}
