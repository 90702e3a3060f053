package quadricfit.viewer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.process.FloatPolygon;
import java.awt.Button;
import java.awt.Component;
import java.awt.Dialog;
import java.util.List;
import quadricfit.geometry.Vec;
import quadricfit.sim.Data;
import quadricfit.sim.Sim;

/**
 * What users do in ImageJ's own windows, without a 3D Viewer. Each runs in a process of its own.
 */
public final class WindowScenarios {
  private WindowScenarios() {}

  public static void everyDialogOpensAndCancels(Desk desk) {
    for (String label :
        List.of(
            "Fit Quadric...",
            "Fit Quadric (Direct)...",
            "Fit Quadric (Bayesian)...",
            "Fit Quadrics to Labels...",
            "Grow Quadric Region...",
            "Open Points or Mesh...",
            "Open Saved Fit...")) {
      GenericDialog dialog = desk.dialog(label);
      desk.shoot("dialog-" + label.replaceAll("\\W", ""), dialog);
      for (String page :
          label.contains("Bayes")
              ? desk.buttons(dialog)
                  .map(Button::getLabel)
                  .filter(text -> text.matches("(?!Browse).*\\.\\.\\.|Help"))
                  .toList()
              : List.<String>of()) {
        desk.press(dialog, page);
        desk.await(() -> desk.dialogs().size() == 2);
        Dialog more = desk.dialogs().get(1);
        desk.shoot("page-" + page.replaceAll("\\W", ""), more);
        for (Component part : more.getComponents()) {
          assertTrue(part.getX() + part.getWidth() <= more.getWidth(), page + " cuts off " + part);
        }
        more.dispose();
      }
      desk.press(dialog, "Cancel");
      desk.await(() -> desk.dialogs().isEmpty());
    }
    assertEquals(0, desk.results().size());
  }

  public static void errorsStopAMacroWithoutADialog(Desk desk) {
    assertTrue(desk.failing("run('Fit Quadric...', 'source=viewer');").contains("not installed"));
    assertTrue(desk.failing("run('Open Sample');").contains("not installed"));
    assertTrue(
        desk.failing("run('Fit Quadric...', 'sample=pipe typ=cone');")
            .contains("Unknown key \"typ\""));
    assertTrue(
        desk.failing("run('Fit Quadrics to Labels...', 'path=missing.tif');")
            .contains("does not exist"));
    assertThrows(RuntimeException.class, () -> IJ.run("Fit Quadric...", "path=missing.csv"));
    desk.macro("run('Fit Quadric...', 'sample=pipe type=cylinder');");
    assertEquals(11, desk.last("Radius"), 0.05);
  }

  public static void tablesAreReadButNeverWritten(Desk desk) {
    Sim sim = new Sim(1);
    ResultsTable table = desk.results();
    for (int i = 0; i < 40; i++) {
      Vec p = sim.gaussian().unit().times(i % 2 + 1);
      table.incrementCounter();
      table.addValue("cell", i % 2 == 0 ? "small" : "large");
      for (int axis = 0; axis < 3; axis++) {
        table.addValue("XYZ".charAt(axis) + "M", p.get(axis));
      }
    }
    table.show("Results");
    Recorder recorder = desk.recorder();
    desk.macro("run('Fit Quadric...', 'source=table type=sphere group=cell');");
    assertEquals(40, table.size());
    ResultsTable fits = ResultsTable.getResultsTable("Quadric Fits");
    assertEquals(List.of("small", "large"), List.of(fits.getLabel(0), fits.getLabel(1)));
    assertArrayEquals(new double[] {1, 2}, fits.getColumn("Radius"), 1e-9);
    desk.macro("Table.rename('Results', 'my [x] \"points\" a=1');");
    GenericDialog dialog = desk.dialog("Fit Quadric...");
    desk.choose(dialog, "plane");
    desk.macro(desk.accept(dialog, recorder));
    assertEquals(desk.results().getValue("Wx", 0), desk.results().getValue("Wx", 1));
  }

  public static void outlinesFromAndIntoTheRoiManager(Desk desk) {
    ImagePlus image = IJ.createImage("stack", "8-bit black", 100, 100, 30);
    image.getCalibration().pixelDepth = 2;
    image.show();
    RoiManager manager = RoiManager.getRoiManager();
    for (int z = 6; z < 24; z += 3) {
      double radius = Math.sqrt(400 - Math.pow(2 * z - 30, 2));
      FloatPolygon clicks = new FloatPolygon();
      for (int i = 0; i < 9; i++) {
        clicks.addPoint(50.5 + radius * Math.cos(0.7 * i), 40.5 + radius * Math.sin(0.7 * i));
      }
      Roi roi = new PolygonRoi(clicks, Roi.POLYGON);
      roi.setPosition(z + 1);
      manager.addRoi(roi);
    }
    desk.macro(
        "run('Fit Quadric...', 'source=roi-manager type=sphere add_to_manager=true solids=true');");
    assertArrayEquals(
        new double[] {50, 40, 30, 20},
        new double[] {desk.last("X"), desk.last("Y"), desk.last("Z"), desk.last("Radius")},
        1e-4);
    assertEquals(6 + image.getOverlay().size(), manager.getCount());
    assertEquals(image.getOverlay().get(3).getPosition(), manager.getRoi(9).getPosition());
    assertEquals(1, WindowManager.getImage("Solids of stack").getStack().getVoxel(50, 40, 15));
  }

  public static void nucleiOutlines(Desk desk) {
    ImagePlus image = IJ.openImage(Data.path("microscopy/nuclei_labels.tif").toString());
    image.setSlice(7);
    IJ.run(image, "Grays", "");
    image.setDisplayRange(-1, 250);
    image.show();
    Recorder recorder = desk.recorder();
    assertTrue(
        desk.accept(desk.dialog("Fit Quadrics to Labels..."), recorder)
            .startsWith("run(\"Fit Quadrics to Labels...\""));
    assertEquals(98, desk.results().size());
    image.getWindow().setLocation(0, 100);
    image.getWindow().toFront();
    desk.shoot("labels-slice", image.getCanvas());
  }
}
