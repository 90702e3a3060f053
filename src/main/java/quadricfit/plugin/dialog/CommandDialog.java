package quadricfit.plugin.dialog;

import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.Button;
import java.awt.GridBagConstraints;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quadricfit.fit.FitOptions;
import quadricfit.plugin.macro.CommandForm;
import quadricfit.plugin.macro.Key;
import quadricfit.plugin.macro.Section;
import quadricfit.plugin.macro.Settings;

/**
 * A command's dialog, built from its form: the main ones, and a button for each section of the
 * others.
 */
public final class CommandDialog {

  /** The main values that were last used, for the next dialog. Macros never see them. */
  private static final Map<String, Map<String, String>> REMEMBERED = new HashMap<>();

  private final CommandForm form;
  private final @Nullable Function<Settings, FitOptions> previewed;
  private final Map<String, String> values = Collections.synchronizedMap(new LinkedHashMap<>());

  /** The function gives the options of a live preview; null for none. */
  public CommandDialog(
      CommandForm form,
      Map<String, String> preselected,
      @Nullable Function<Settings, FitOptions> previewed) {
    this.form = form;
    this.previewed = previewed;
    form.keys.keySet().forEach(key -> values.put(key, form.defaults.text(key)));
    values.putAll(REMEMBERED.getOrDefault(form.label, Collections.emptyMap()));
    values.putAll(preselected);
  }

  /** The dialog's values, or an error that says which is wrong. */
  public Settings settings() {
    return form.filledIn(new LinkedHashMap<>(values));
  }

  /** False if the user cancelled. The viewer can be turned and selected in meanwhile. */
  public boolean show() {
    GenericDialog dialog = new NonBlockingGenericDialog(form.title());
    Runnable read =
        addFields(dialog, form.mainKeys.stream().map(form.keys::get).collect(Collectors.toList()));
    try (Preview preview = new Preview(this::settings, previewed)) {
      Runnable changed =
          () -> {
            read.run();
            preview.update();
          };
      Panel buttons = new Panel(new GridLayout(0, 4, 4, 4));
      for (Section section : Section.values()) {
        List<Key> more =
            form.keys.values().stream()
                .filter(key -> key.section == section && !form.mainKeys.contains(key.name))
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
      dialog.addHelp(HelpPage.of(form, form.keys.values()));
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
                !form.mainKeys.contains(key)
                    || !Objects.requireNonNull(form.keys.get(key)).section.isRemembered());
    REMEMBERED.put(form.label, kept);
    return true;
  }

  private void showSection(GenericDialog parent, Section section, List<Key> shown) {
    GenericDialog dialog = new GenericDialog(section.title);
    Runnable read = addFields(dialog, shown);
    dialog.addHelp(HelpPage.of(form, shown));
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
      readers.put(key.name, Widgets.add(dialog, key, values.getOrDefault(key.name, "")));
    }
    return () -> readers.forEach((key, reader) -> values.put(key, reader.get()));
  }
}
