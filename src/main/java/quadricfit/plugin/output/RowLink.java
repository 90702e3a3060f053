package quadricfit.plugin.output;

import ij.measure.ResultsTable;
import ij.text.TextPanel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quadricfit.plugin.source.TableSources;

/**
 * The rows of one command's fits in a table. They are found by name, since users sort and delete
 * rows.
 */
final class RowLink implements Link {
  private final String title;

  /** The name that each fit has in the table. */
  private final Map<ListedFit, String> names = new HashMap<>();

  RowLink(String title, List<ListedFit> fits) {
    this.title = title;
    fits.forEach(fit -> names.put(fit, fit.name));
  }

  @Override
  public void update() {
    ResultsTable table = TableSources.find(title);
    boolean changed = false;
    for (ListedFit fit : new ArrayList<>(names.keySet())) {
      int row =
          table != null && (fit.deleted || !fit.name.equals(names.get(fit))) ? rowOf(fit) : -1;
      if (table == null || row < 0) {
        continue;
      }
      changed = true;
      if (fit.deleted) {
        table.deleteRow(row);
        names.remove(fit);
      } else {
        table.setValue(ScreenTable.NAME, row, fit.name);
        table.setLabel(fit.row.text("Label"), row);
        names.put(fit, fit.name);
      }
    }
    if (table != null && changed) {
      table.show(title);
    }
  }

  @Override
  public void highlight(@Nullable ListedFit fit) {
    TextPanel panel = ScreenTable.panel(title);
    int row = fit == null ? -1 : rowOf(fit);
    if (panel != null
        && row >= 0
        && row < panel.getLineCount()
        && panel.getSelectionStart() != row) {
      panel.setSelection(row, row);
      panel.showRow(row);
    }
  }

  @Override
  public @Nullable ListedFit chosen() {
    TextPanel panel = ScreenTable.panel(title);
    int row = panel == null ? -1 : panel.getSelectionStart();
    String name = nameIn(TableSources.find(title), row);
    return names.keySet().stream()
        .filter(fit -> name.equals(names.get(fit)) && rowOf(fit) == row)
        .findAny()
        .orElse(null);
  }

  /** A row alone does not keep a fit in the list. */
  @Override
  public Collection<ListedFit> remaining() {
    return Collections.emptyList();
  }

  /** The last with its name: an earlier one is of a fit that has left the list. */
  private int rowOf(ListedFit fit) {
    ResultsTable table = TableSources.find(title);
    int row = table == null || !names.containsKey(fit) ? -1 : table.size() - 1;
    while (row >= 0 && !nameIn(table, row).equals(names.get(fit))) {
      row--;
    }
    return row;
  }

  private static String nameIn(@Nullable ResultsTable table, int row) {
    return table != null && row >= 0 && row < table.size() && table.columnExists(ScreenTable.NAME)
        ? table.getStringValue(ScreenTable.NAME, row)
        : "";
  }
}
