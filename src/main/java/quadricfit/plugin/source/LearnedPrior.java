package quadricfit.plugin.source;

import ij.measure.ResultsTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.Text;
import quadricfit.fit.FitType;
import quadricfit.fit.Prior;
import quadricfit.io.FileNames;
import quadricfit.io.result.ResultsCsv;

/** Learns a prior from a table or a file of earlier fits. */
public final class LearnedPrior {
  private static final List<String> COLUMNS = Arrays.asList("Shape", "Status", "A", "B", "C");

  private LearnedPrior() {}

  public static Prior from(String name, FitType type) {
    ResultsTable table = TableSources.find(name);
    List<List<String>> rows =
        table == null
            ? ResultsCsv.read(FileNames.path(name), COLUMNS)
            : IntStream.range(0, table.size())
                .mapToObj(
                    row ->
                        COLUMNS.stream()
                            .map(column -> TableSources.cell(table, column, row))
                            .collect(Collectors.toList()))
                .collect(Collectors.toList());
    return Prior.learn(
        rows.stream()
            .filter(row -> row.get(0).matches("|" + type) && row.get(1).matches("|ok"))
            .map(
                row ->
                    row.subList(2, COLUMNS.size()).stream()
                        .filter(cell -> !cell.matches("|NaN"))
                        .mapToDouble(cell -> Text.number("A size in prior_from", cell))
                        .toArray())
            .filter(sizes -> sizes.length > 0)
            .toArray(double[][]::new));
  }
}
