package quadricfit.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadricfit.Quadrics;
import quadricfit.core.CancelledException;
import quadricfit.core.QuadricException;
import quadricfit.fit.Columns;
import quadricfit.fit.Fit;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Vec;
import quadricfit.io.result.ResultsCsv;
import quadricfit.points.Points;
import quadricfit.sim.Sim;

class OutputFilesTest {
  @TempDir Path folder;

  private static Fit fit(Shape shape, String label) {
    Sim sim = new Sim(1);
    return Quadrics.fit(
        sim.points(sim.surface(shape), false, 100, 0.002).withLabel(label).withUnit("\u00b5m"),
        shape);
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void aSavedFitOpensWhole(Shape shape) {
    Fit fit = fit(shape, "a \"fit\"");
    String path = folder.resolve("fit.JSON").toString();
    Quadrics.save(fit, path);
    Fit opened = Quadrics.open(path);
    for (String column : Columns.ALL) {
      if (Columns.TEXT.contains(column)) {
        assertEquals(fit.text(column), opened.text(column));
      } else {
        assertEquals(fit.get(column), opened.get(column), 1e-7, column);
      }
    }
    assertEquals(fit.options(), opened.options());
    assertEquals(0, fit.mesh().vertices().get(77).distance(opened.mesh().vertices().get(77)), 1e-9);
    assertEquals(fit.get("RMS"), opened.measure(fit.residuals().points()).get("RMS"), 1e-12);
  }

  @Test
  void aFitOfFormatVersion1StillOpens() throws Exception {
    Fit fit =
        Quadrics.open(Path.of(getClass().getResource("/fit-version-1.json").toURI()).toString());
    assertEquals(Shape.CIRCULAR_CYLINDER, fit.shape());
    assertEquals(11, fit.get("Radius"), 0.02);
    assertEquals(0.3 / 50, fit.get("SD_Radius"), 3e-4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"format\":\"quadric-fit\",\"version\":2}",
        "{\"format\":\"quadric-fit\",\"version\":1,\"columns\":3}",
        "{\"format\""
      })
  void otherJsonIsRefused(String text) throws IOException {
    String path = Files.writeString(folder.resolve("fit.json"), text).toString();
    assertTrue(
        assertThrows(QuadricException.class, () -> Quadrics.open(path))
            .getMessage()
            .contains("cannot be opened as a saved fit"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ply", "obj", "stl"})
  void exportedMeshesLieOnTheSurface(String extension) {
    Fit fit = fit(Shape.CIRCULAR_CONE, "cone");
    String path = folder.resolve("cone." + extension).toString();
    Quadrics.save(fit, path);
    assertEquals(3 * fit.mesh().triangles().size(), Quadrics.read(path).triangles().length);
    assertEquals(0, Sim.rms(Quadrics.read(path), fit.surface()), 1e-12);
  }

  @Test
  void thePictureNeedsNoDisplay() throws IOException {
    Quadrics.save(fit(Shape.ELLIPSOID, "egg"), folder.resolve("fit.png").toString());
    BufferedImage image = ImageIO.read(folder.resolve("fit.png").toFile());
    for (int view = 0; view < 3; view++) {
      assertNotEquals(Color.WHITE.getRGB(), image.getRGB(180 + 340 * view, 204));
    }
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.ply"), "old");
    assertThrows(
        CancelledException.class,
        () ->
            SafeFiles.replaceText(
                file,
                out -> {
                  out.write("new".repeat(100_000));
                  throw new CancelledException();
                }));
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(1, files.count());
    }
  }

  @Test
  void csvRowsAreExactAndSafeInSpreadsheets() {
    Path file = folder.resolve("fits.csv");
    Fit fit = fit(Shape.SPHERE, "=1+1, \"a\"\nb");
    Quadrics.append(fit, file.toString());
    Quadrics.append(fit(Shape.PLANE, "-2"), file.toString());
    assertEquals(
        List.of(
            List.of("'=1+1, \"a\"\nb", Double.toString(fit.get("Radius")), "\u00b5m"),
            List.of("'-2", "", "\u00b5m")),
        ResultsCsv.read(file, List.of("Label", "Radius", "Unit")));
  }

  @Test
  void anExistingCsvIsExtendedOrLeftAlone() throws IOException {
    Path own =
        Files.writeString(
            folder.resolve("own.csv"), "Mouse,Shape,Status,Label\r\n\"7\n8\",sphere,ok,old");
    Quadrics.append(fit(Shape.PLANE, "new"), own.toString());
    assertEquals(
        List.of(List.of("7\n8", "old", ""), List.of("", "new", "100")),
        ResultsCsv.read(own, List.of("Mouse", "Label", "N")));
    Path other = Files.writeString(folder.resolve("other.csv"), "x;y;z\n1;2;3\n");
    assertThrows(
        QuadricException.class, () -> Quadrics.append(fit(Shape.PLANE, "new"), other.toString()));
    assertEquals("x;y;z\n1;2;3\n", Files.readString(other));
  }

  @Test
  void aStreamedFitIsTheDirectFit() throws IOException {
    Sim sim = new Sim(2);
    Points points =
        sim.points(sim.surface(Shape.CIRCULAR_CONE), true, 150_000, 0.002)
            .shifted(new Vec(1e5, 0, 0));
    Path file =
        Files.write(
            folder.resolve("sorted.csv"),
            Sim.list(points).stream()
                .sorted(Comparator.comparingDouble(p -> p.z))
                .map(Vec::toString)
                .toList());
    Fit streamed =
        Quadrics.fitStreamed(file.toString(), Quadrics.reading(), Quadrics.options("cone"));
    Fit whole = Quadrics.fitDirect(points, "cone");
    for (String column : List.of("N", "Inliers", "X", "HalfAngle", "RMS", "MaxDistance")) {
      assertEquals(whole.get(column), streamed.get(column), 1e-7, column);
    }
  }
}
