package quadricfit.io.result;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import quadricfit.core.QuadricException;
import quadricfit.fit.Columns;
import quadricfit.fit.Row;
import quadricfit.io.FileNames;
import quadricfit.io.Input;
import quadricfit.io.SafeFiles;
import quadricfit.io.table.Dialect;

/** Appends rows to a CSV file: all columns, full precision, UTF-8, decimal points. */
public final class ResultsCsv {
  private ResultsCsv() {}

  /** Refuses a file that rows cannot be added to, and returns its columns; none if it is new. */
  public static List<String> check(Path file) {
    SafeFiles.checkWritable(file);
    if (!Files.exists(file)) {
      return Collections.emptyList();
    }
    try (Input input = new Input(file)) {
      if (!input.nextLine()) {
        return Collections.emptyList();
      }
      List<String> columns =
          Dialect.split(
              new String(input.buffer, input.start, input.end - input.start, StandardCharsets.UTF_8)
                  .replace("\ufeff", ""),
              ',');
      if (FileNames.name(file).endsWith(".gz")
          || !columns.contains("Label")
          || !columns.contains("Status")
          || !columns.contains("Shape")) {
        throw new QuadricException(
            "output: "
                + file
                + " has other columns or another format than Quadric Fit's results, and was left as"
                + " it is. Choose a new file.");
      }
      return columns;
    } catch (IOException e) {
      throw SafeFiles.failure("read", file, e);
    }
  }

  /**
   * Adds the rows. A file of earlier results keeps its own columns and their order, and gains any
   * it lacks.
   */
  public static void append(Path file, List<Row> rows) {
    List<String> existing = check(file);
    List<String> columns = new ArrayList<>(existing);
    for (String column : Columns.ALL) {
      if (!columns.contains(column)) {
        columns.add(column);
      }
    }
    StringBuilder text = new StringBuilder();
    for (Row row : rows) {
      text.append(
              columns.stream().map(column -> cell(row, column)).collect(Collectors.joining(",")))
          .append('\n');
    }
    try {
      if (columns.size() == existing.size()) {
        extend(file, text.toString());
      } else {
        rewrite(file, existing.size(), columns, text.toString());
      }
    } catch (IOException e) {
      throw SafeFiles.failure("write", file, e);
    }
  }

  /** The wanted cells of each row of a file of results; empty where a column is missing. */
  public static List<List<String>> read(Path file, List<String> wanted) {
    try {
      List<String> records =
          records(
              new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\ufeff", ""));
      char delimiter = !records.isEmpty() && records.get(0).contains(";") ? ';' : ',';
      List<String> columns = records.isEmpty() ? records : Dialect.split(records.get(0), delimiter);
      List<List<String>> rows = new ArrayList<>();
      for (String record : records.subList(Math.min(1, records.size()), records.size())) {
        List<String> cells = Dialect.split(record, delimiter);
        rows.add(
            wanted.stream()
                .map(columns::indexOf)
                .map(i -> i >= 0 && i < cells.size() ? cells.get(i) : "")
                .map(cell -> delimiter == ';' ? cell.replace(',', '.') : cell)
                .collect(Collectors.toList()));
      }
      return rows;
    } catch (IOException e) {
      throw SafeFiles.failure("read", file, e);
    }
  }

  private static String cell(Row row, String column) {
    if (!Columns.ALL.contains(column)) {
      return "";
    }
    String text = row.text(column);
    if (!Columns.TEXT.contains(column)) {
      return text;
    }
    // A spreadsheet would run these as formulas.
    String safe = text.matches("(?s)[=+\\-@\t\r].*") ? "'" + text : text;
    return safe.matches("[^\",;\r\n]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  private static void extend(Path file, String text) throws IOException {
    try (RandomAccessFile target = new RandomAccessFile(file.toFile(), "rw")) {
      long length = target.length();
      target.seek(length - 1);
      int last = target.read();
      try {
        target.write(
            ((last == '\n' || last == '\r' ? "" : "\n") + text).getBytes(StandardCharsets.UTF_8));
      } catch (IOException e) {
        target.setLength(length);
        throw e;
      }
    }
  }

  /** Old bytes are copied as they are, whatever their encoding. */
  private static void rewrite(Path file, int oldWidth, List<String> columns, String text)
      throws IOException {
    List<String> old =
        oldWidth == 0
            ? Collections.singletonList("")
            : records(new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1));
    String lead = oldWidth == 0 ? "" : ",";
    List<String> added = columns.subList(oldWidth, columns.size());
    SafeFiles.replace(
        file,
        stream -> {
          for (int i = 0; i < old.size(); i++) {
            String tail =
                lead + String.join(",", i == 0 ? added : Collections.nCopies(added.size(), ""));
            stream.write((old.get(i) + tail + "\n").getBytes(StandardCharsets.ISO_8859_1));
          }
          stream.write(text.getBytes(StandardCharsets.UTF_8));
        });
  }

  /** The lines that are not empty; a line end within quotes does not count. */
  private static List<String> records(String text) {
    List<String> records = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      quoted ^= i < text.length() && text.charAt(i) == '"';
      if (i == text.length() || (!quoted && (text.charAt(i) == '\n' || text.charAt(i) == '\r'))) {
        if (i > start) {
          records.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return records;
  }
}
