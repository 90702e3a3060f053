package quadricfit.plugin;

import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import ij.util.Tools;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.GridBagConstraints;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.TextField;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A command's dialog, built from its parameters: the main ones, and a button for each section of
 * the others.
 */
final class CommandDialog {
  private static final double[] SLIDER = {0.1, 10, 0.1};

  /** The main values that were last used, for the next dialog. Macros never see them. */
  private static final Map<String, Map<String, String>> REMEMBERED = new HashMap<>();

  private final String name;
  private final QuadricCommand template;
  private final Map<String, Key> keys;
  private final Map<String, String> values = Collections.synchronizedMap(new LinkedHashMap<>());

  CommandDialog(String name) {
    this.name = name;
    template = Bridge.create(name);
    keys = Key.of(template);
    keys.forEach((key, value) -> values.put(key, value.get(template)));
    values.putAll(REMEMBERED.getOrDefault(name, Collections.emptyMap()));
    template.preselect(values);
  }

  /** A new command with the dialog's values. */
  QuadricCommand configured() {
    QuadricCommand command = Bridge.create(name);
    Bridge.configure(command, new LinkedHashMap<>(values));
    return command;
  }

  /** False if the user cancelled. The viewer can be turned and selected in meanwhile. */
  boolean show() {
    GenericDialog dialog = new NonBlockingGenericDialog(template.label().replace("...", ""));
    Runnable read =
        addFields(dialog, template.mainKeys().stream().map(keys::get).collect(Collectors.toList()));
    try (Preview preview = new Preview(this::configured, template.previews())) {
      Runnable changed =
          () -> {
            read.run();
            preview.update();
          };
      Panel buttons = new Panel(new GridLayout(0, 4, 4, 4));
      for (Section section : template.sections()) {
        List<Key> more =
            keys.values().stream()
                .filter(key -> key.section == section && !template.mainKeys().contains(key.name))
                .collect(Collectors.toList());
        if (more.isEmpty()) {
          continue;
        }
        Button button = new Button(section.title + "...");
        button.addActionListener(
            event -> {
              showSection(dialog, section, more);
              changed.run();
            });
        buttons.add(button);
      }
      dialog.addPanel(buttons, GridBagConstraints.CENTER, new Insets(12, 0, 0, 0));
      dialog.addHelp(help(keys.values()));
      dialog.addDialogListener(
          (source, event) -> {
            changed.run();
            return true;
          });
      preview.update();
      dialog.showDialog();
    }
    read.run();
    if (dialog.wasCanceled()) {
      return false;
    }
    Map<String, String> kept = new HashMap<>(values);
    kept.keySet()
        .removeIf(
            key ->
                !template.mainKeys().contains(key)
                    || !Objects.requireNonNull(keys.get(key)).section.isRemembered());
    REMEMBERED.put(name, kept);
    return true;
  }

  private void showSection(GenericDialog parent, Section section, List<Key> shown) {
    GenericDialog dialog = new GenericDialog(section.title);
    Runnable read = addFields(dialog, shown);
    dialog.addHelp(help(shown));
    dialog.showDialog();
    if (!dialog.wasCanceled()) {
      read.run();
    }
    parent.toFront();
  }

  /**
   * Adds the fields, and returns what copies them into the values. Reading the widgets directly
   * keeps the Recorder out.
   */
  private Runnable addFields(GenericDialog dialog, List<Key> shown) {
    Map<String, Supplier<String>> readers = new HashMap<>();
    for (Key key : shown) {
      readers.put(key.name, addField(dialog, key, values.getOrDefault(key.name, "")));
    }
    return () -> readers.forEach((key, reader) -> values.put(key, reader.get()));
  }

  private static Supplier<String> addField(GenericDialog dialog, Key key, String value) {
    String label = key.parameter.label();
    String style = key.parameter.style();
    if (key.isFlag()) {
      dialog.addCheckbox(label, Boolean.parseBoolean(value));
      Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
      return () -> String.valueOf(box.getState());
    }
    if (!key.choices().isEmpty()) {
      dialog.addChoice(label, key.choices().toArray(new String[0]), value);
      return ((Choice) dialog.getChoices().lastElement())::getSelectedItem;
    }
    if (style.equals("slider")) {
      dialog.addSlider(label, SLIDER[0], SLIDER[1], Tools.parseDouble(value, 1), SLIDER[2]);
      return ((TextField) dialog.getNumericFields().lastElement())::getText;
    }
    if (style.equals("open")) {
      dialog.addFileField(label, value, 26);
    } else {
      dialog.addStringField(label, value, style.equals("save") ? 30 : 16);
    }
    TextField field = (TextField) dialog.getStringFields().lastElement();
    return () -> field.getText().trim();
  }

  private String help(Collection<Key> shown) {
    StringBuilder html =
        new StringBuilder(
            "<html><body style='width:520px'><h2>"
                + template.label().replace("...", "")
                + "</h2><p>"
                + template.description()
                + "</p>");
    Section section = null;
    for (Key key : shown) {
      if (key.section != section) {
        html.append("<h3>").append(key.section.title).append("</h3>");
      }
      section = key.section;
      html.append("<b>")
          .append(key.parameter.label())
          .append("</b> (<tt>")
          .append(key.name)
          .append("</tt>): ")
          .append(key.parameter.description())
          .append("<br>");
    }
    return html.toString();
  }
}
