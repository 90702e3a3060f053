package quadricfit.plugin.panel;

import java.awt.GridLayout;
import java.awt.Window;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JPopupMenu;
import quadricfit.fit.FitType;
import quadricfit.plugin.dialog.Values;
import quadricfit.plugin.dialog.Wording;
import quadricfit.plugin.macro.Key;
import quadricfit.plugin.macro.Section;

/** The shape, the method, and the pages of all other keys. */
final class OptionsBox {
  /** These say where points come from, which here is the selection. */
  private static final Set<Section> NO_PAGE = EnumSet.of(Section.SOURCE, Section.FILE);

  final JPanel panel = Parts.box("Fit");
  private final Workbench bench;
  private final JLabel alsoSet = Parts.line();
  private final JButton reset;

  /** Each brings one widget up to date. */
  private final List<Runnable> refreshers = new ArrayList<>();

  OptionsBox(Workbench bench, Window owner) {
    this.bench = bench;
    JButton more = new JButton("More...");
    Parts.acting(
        more,
        "Thresholds, known values, priors, colours and files.",
        () -> pages(owner).show(more, 0, more.getHeight()));
    reset =
        Parts.button(
            "Reset",
            "Takes back all that is set under More.",
            () -> {
              bench.values.reset(Workbench.IN_SIGHT);
              changed();
            });
    JPanel lists = new JPanel(new GridLayout(1, 2, 4, 0));
    lists.add(list("type", FitType.names()));
    lists.add(list("method", new ArrayList<>(bench.methods())));
    panel.add(Parts.stretched(lists, Box.createHorizontalStrut(0)));
    panel.add(Parts.stretched(Parts.row(flag("outliers"), flag("residuals")), Parts.row(more)));
    panel.add(Parts.stretched(alsoSet, reset));
    refresh();
  }

  void refresh() {
    refreshers.forEach(Runnable::run);
    String text = bench.values.alsoSet(bench.form(), Workbench.IN_SIGHT);
    Parts.say(alsoSet, text);
    reset.getParent().setVisible(!text.isEmpty());
  }

  private void changed() {
    refresh();
    bench.update();
  }

  private JComboBox<String> list(String key, List<String> choices) {
    JComboBox<String> list =
        new JComboBox<>(
            choices.stream()
                .map(choice -> choice.equals("auto") ? "any shape (auto)" : Wording.of(choice))
                .toArray(String[]::new));
    list.setName(key);
    list.setMaximumRowCount(choices.size());
    list.setPrototypeDisplayValue("circular-cylinder");
    list.addActionListener(
        event -> {
          if (!choices.get(list.getSelectedIndex()).equals(bench.get(key))) {
            bench.set(key, choices.get(list.getSelectedIndex()));
            refresh();
          }
        });
    refreshers.add(() -> list.setSelectedIndex(Math.max(0, choices.indexOf(bench.get(key)))));
    return list;
  }

  private JCheckBox flag(String name) {
    Key key = Objects.requireNonNull(bench.form().keys.get(name));
    JCheckBox box = new JCheckBox(key.label);
    refreshers.add(() -> box.setSelected(Boolean.parseBoolean(bench.get(name))));
    return Parts.acting(box, key.help, () -> bench.set(name, String.valueOf(box.isSelected())));
  }

  private JPopupMenu pages(Window owner) {
    JPopupMenu menu = new JPopupMenu();
    Values.pages(bench.form(), Workbench.IN_SIGHT)
        .forEach(
            (section, keys) -> {
              if (!NO_PAGE.contains(section)) {
                menu.add(section.title + "...")
                    .addActionListener(
                        event -> {
                          bench.values.ask(owner, bench.form(), keys);
                          changed();
                        });
              }
            });
    return menu;
  }
}
