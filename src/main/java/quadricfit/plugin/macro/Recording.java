package quadricfit.plugin.macro;

import ij.plugin.frame.Recorder;
import java.awt.Component;
import java.awt.TextArea;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadricfit.points.Region;

/** Writes a finished command into the Recorder. */
public final class Recording {
  private static final Pattern LAST_ROI =
      Pattern.compile("(?m)^make(Rectangle|Oval|Polygon)\\(.*\\s*\\z");

  private Recording() {}

  /** The keys that differ from their defaults; the type always, and the long region last. */
  public static void add(CommandForm form, Settings settings) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String key : form.keys.keySet()) {
      if (key.equals("type") || !settings.is(key, form.defaults.text(key))) {
        values.put(key, settings.text(key));
      }
    }
    String region = values.remove("region");
    if (region != null) {
      values.put("region", region);
      if (!region.equals(Region.WHOLE)) {
        disarmCanvasRoi();
      }
    }
    String options =
        values.isEmpty() && !Recorder.scriptMode()
            ? ""
            : ", " + MacroOptions.quoted(MacroOptions.format(values));
    Recorder.recordString(
        (Recorder.scriptMode() ? "IJ.run(" : "run(")
            + MacroOptions.quoted(form.label)
            + options
            + ");\n");
  }

  /**
   * ImageJ records an ROI drawn in the viewer as if it were on a 2D image, which would stop the
   * replay.
   */
  private static void disarmCanvasRoi() {
    Recorder recorder = Recorder.getInstance();
    for (Component component : recorder == null ? new Component[0] : recorder.getComponents()) {
      if (component instanceof TextArea) {
        TextArea text = (TextArea) component;
        Matcher roi = LAST_ROI.matcher(text.getText());
        if (roi.find()) {
          text.setText(new StringBuilder(text.getText()).insert(roi.start(), "//").toString());
        }
      }
    }
  }
}
