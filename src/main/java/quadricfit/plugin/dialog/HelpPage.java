package quadricfit.plugin.dialog;

import java.awt.Button;
import java.awt.Window;
import java.util.Collection;
import javax.swing.BorderFactory;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.WindowConstants;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Key;
import quadricfit.plugin.macro.Section;

/** The help for some of a command's keys. */
final class HelpPage {
  private HelpPage() {}

  /** A button that opens the help. ImageJ's own opens it behind a dialog that does not block. */
  static Button button(Window owner, CommandForm form, Collection<Key> shown) {
    Button button = new Button("Help");
    button.addActionListener(event -> show(owner, of(form, shown)));
    return button;
  }

  /** Opens HTML in a window that stays in front of its owner. */
  private static void show(Window owner, String html) {
    JEditorPane text = new JEditorPane("text/html", html);
    text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
    text.setEditable(false);
    text.setCaretPosition(0);
    text.setBorder(BorderFactory.createEmptyBorder(4, 12, 12, 12));
    JDialog window = new JDialog(owner, "Quadric Fit Help");
    window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    window.add(new JScrollPane(text));
    window.setSize(740, Math.min(620, text.getPreferredSize().height + 60));
    window.setLocationRelativeTo(owner);
    window.setVisible(true);
  }

  private static String of(CommandForm form, Collection<Key> shown) {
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
