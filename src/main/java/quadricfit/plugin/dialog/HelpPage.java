package quadricfit.plugin.dialog;

import java.util.Collection;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Key;
import quadricfit.plugin.macro.Section;

/** The help for some of a command's keys. */
final class HelpPage {
  private HelpPage() {}

  static String of(CommandForm form, Collection<Key> shown) {
    StringBuilder html =
        new StringBuilder(
            "<html><body style='width:520px'><h2>"
                + form.title()
                + "</h2><p>"
                + form.description
                + "</p>");
    Section section = null;
    for (Key key : shown) {
      if (key.section != section) {
        html.append("<h3>").append(key.section.title).append("</h3>");
      }
      section = key.section;
      html.append("<b>")
          .append(key.label)
          .append("</b> (<tt>")
          .append(key.name)
          .append("</tt>): ")
          .append(key.help)
          .append("<br>");
    }
    return html.toString();
  }
}
