package quadricfit.plugin.dialog;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Key;
import quadricfit.plugin.macro.Kind;

/** Dialogs speak in plain words and name fields by their labels; macros use short keys. */
public final class Wording {
  private static final Map<String, String> CHOICES = new HashMap<>();

  static {
    CHOICES.put("tls", "best fit, with error bars");
    CHOICES.put("direct", "quick fit, without error bars");
    CHOICES.put("bayesian", "with an expected shape (Bayesian)");
    CHOICES.put("moments", "same volume and spread (moments)");
    CHOICES.put("roi", "ROI on the image");
    CHOICES.put("roi-manager", "ROI Manager");
    CHOICES.put("independent", "classical (independent noise)");
    CHOICES.put("edge", "edge of a filled object");
    CHOICES.put("ridge", "ridge of a membrane");
  }

  /**
   * A key where a message means it: with a value, with an underscore, or as the subject of a
   * demand.
   */
  private static final Pattern KEY =
      Pattern.compile(
          "(?<![\\w/\\\\.\"-])(?:([a-z_]+)=([\\w:+-]+(?:[.,][\\w+-]+)*)|([a-z]+(?:_[a-z]+)+)(?![\\w/\\\\]|\\.\\w)|([a-z]+)(?="
              + " (?:must|needs|names|blurs|would)\\b))");

  private Wording() {}

  public static String of(String choice) {
    return CHOICES.getOrDefault(choice, choice);
  }

  /** A key's label with a value. */
  public static String of(Key key, String value) {
    return key.kind == Kind.FLAG
        ? key.label + (Boolean.parseBoolean(value) ? "" : ": off")
        : key.label + ": " + of(value);
  }

  /**
   * The message with each of the form's keys called as its dialog calls it, and the page that it is
   * on.
   */
  public static String inDialog(CommandForm form, String message) {
    Matcher found = KEY.matcher(message);
    StringBuffer result = new StringBuffer();
    while (found.find()) {
      Key key =
          form.keys.get(found.group(found.group(1) != null ? 1 : found.group(3) != null ? 3 : 4));
      String text =
          key == null
              ? found.group()
              : "\""
                  + (found.group(2) == null ? key.label : of(key, found.group(2)))
                  + "\""
                  + (form.mainKeys.contains(key.name) ? "" : " (under " + key.section.title + ")");
      found.appendReplacement(result, Matcher.quoteReplacement(text));
    }
    return found.appendTail(result).toString();
  }
}
