package quadricfit.viewer;

import ij.gui.ImageCanvas;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import java.awt.Component;
import java.awt.event.MouseEvent;
import java.awt.event.MouseMotionAdapter;
import java.util.Arrays;

/**
 * Makes ImageJ's polygon tool work in the viewer, which never tells an unfinished polygon that the
 * mouse moved.
 */
final class PolygonTool extends MouseMotionAdapter {
  private final ImageCanvas target;

  private PolygonTool(ImageCanvas target) {
    this.target = target;
  }

  static void mend(Object universe) {
    Component canvas = (Component) Reflect.get(universe, "getCanvas");
    if (Arrays.stream(canvas.getMouseMotionListeners())
        .noneMatch(listener -> listener instanceof PolygonTool)) {
      canvas.addMouseMotionListener(
          new PolygonTool((ImageCanvas) Reflect.get(canvas, "getRoiCanvas")));
    }
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    Roi roi = target.getImage().getRoi();
    if (roi instanceof PolygonRoi && roi.getState() == Roi.CONSTRUCTING) {
      target.mouseMoved(event);
    }
  }
}
