package quadricfit.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quadricfit.io.Input;
import quadricfit.io.Reading;

/** Reads PLY: text or binary in either byte order, with the elements in any order. */
final class PlyReader {
  private static final int MOST_PROPERTIES = 1000;
  private static final int BLOCK_BYTES = 1 << 13;
  private static final int LONGEST_LIST = 1 << 16;

  private static final class Element {
    final String name;
    final long count;
    final List<String> properties = new ArrayList<>();
    final List<Scalar> types = new ArrayList<>();

    /** For each property that is a list, the type of its length. */
    final Map<Integer, Scalar> lengths = new HashMap<>();

    Element(String name, long count) {
      this.name = name;
      this.count = count;
    }
  }

  private final Input input;
  private final Reading reading;
  private final List<Element> elements = new ArrayList<>();
  private @Nullable ByteOrder order;
  private long vertices;
  private String[] words = new String[0];
  private int nextWord;

  /** Thrown through a record when the text ends within the file's last one. */
  private static final class CutOff extends IOException {
    private static final long serialVersionUID = 1L;
  }

  private PlyReader(Input input, Reading reading) {
    this.input = input;
    this.reading = reading;
  }

  static void read(Input input, Reading reading) throws IOException {
    PlyReader reader = new PlyReader(input, reading);
    reader.readHeader();
    try {
      for (Element element : reader.elements) {
        reader.readElement(element);
      }
    } catch (CutOff e) {
      reading.noteCutOff();
    }
    if (reader.order == null
        && ((reader.nextWord < reader.words.length && input.terminated)
            || input.nextWords().length > 0)) {
      throw input.error("there is more data than the header announces");
    }
  }

  private void readHeader() throws IOException {
    if (!String.join(" ", input.nextWords()).equalsIgnoreCase("ply")) {
      throw input.error("a PLY file starts with \"ply\"");
    }
    String format = "";
    for (String[] line = input.nextWords();
        line.length == 0 || !line[0].equals("end_header");
        line = input.nextWords()) {
      if (line.length == 0) {
        throw input.error("the header has no end_header");
      }
      if (line[0].equals("format") && line.length > 1) {
        format = line[1];
      }
      if (line[0].equals("element")) {
        elements.add(new Element(line[Math.min(1, line.length - 1)], Words.count(input, line, 2)));
      }
      if (line[0].equals("property")) {
        addProperty(line);
      }
    }
    if (!format.matches("ascii|binary_(little|big)_endian")) {
      throw input.error("the format \"" + format + "\" is not one of PLY's");
    }
    order =
        format.equals("ascii")
            ? null
            : format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    elements.removeIf(element -> element.count == 0 || element.types.isEmpty());
    if (elements.stream().filter(element -> element.name.equals("vertex")).count() != 1) {
      throw input.error("it has no points: it needs one vertex element");
    }
    for (Element element : elements) {
      double least = 0;
      for (int i = 0; i < element.types.size(); i++) {
        least += order == null ? 1 : element.lengths.getOrDefault(i, element.types.get(i)).bytes;
      }
      input.checkClaim(element.count, least, "records of \"" + element.name + "\"");
      if (element.name.equals("vertex")) {
        vertices = element.count;
      }
    }
  }

  private void addProperty(String[] line) {
    boolean list = line.length > 1 && line[1].equals("list");
    if (elements.isEmpty() || line.length < (list ? 5 : 3)) {
      throw input.error("this property is incomplete, or has no element");
    }
    Element element = elements.get(elements.size() - 1);
    if (element.types.size() == MOST_PROPERTIES) {
      throw input.error("an element may have " + MOST_PROPERTIES + " properties at most");
    }
    if (list) {
      element.lengths.put(element.types.size(), Scalar.named(input, line[2]));
    }
    element.types.add(Scalar.named(input, line[list ? 3 : 1]));
    element.properties.add(line[list ? 4 : 2]);
  }

  private void readElement(Element element) throws IOException {
    Records records =
        element.name.equals("vertex")
            ? new Records(reading, element.properties, element.count)
            : null;
    if (records != null && order != null && element.lengths.isEmpty() && !records.isGrouped()) {
      readBlocks(element, order);
      return;
    }
    double[] record = new double[element.types.size()];
    Scalar[] lengths =
        IntStream.range(0, record.length).mapToObj(element.lengths::get).toArray(Scalar[]::new);
    for (long n = 1; n <= element.count; n++) {
      boolean last =
          n == element.count
              && elements.indexOf(element) == elements.size() - 1
              && (records == null || elements.size() == 1);
      for (int i = 0; i < record.length; i++) {
        if (lengths[i] == null) {
          record[i] = value(element.types.get(i), last);
        } else {
          readList(element, i, Words.count(input, value(lengths[i], last)), last);
        }
      }
      if (records != null) {
        records.add(record);
      }
    }
  }

  /** Records of one size are decoded a field at a time, and only the fields in use. */
  private void readBlocks(Element element, ByteOrder bytes) throws IOException {
    int width = element.types.size();
    int stride = element.types.stream().mapToInt(type -> type.bytes).sum();
    int most = Math.max(1, BLOCK_BYTES / stride);
    double[] block = new double[most * width];
    float[] floats =
        new float[element.types.stream().allMatch(Scalar.FLOAT32::equals) ? block.length : 0];
    for (long left = element.count; left > 0; left -= most) {
      int rows = (int) Math.min(most, left);
      ByteBuffer buffer = input.take(rows * stride, bytes);
      if (floats.length > 0) {
        // The usual case, in which one bulk copy and one plain loop do all fields.
        buffer.asFloatBuffer().get(floats, 0, rows * width);
        for (int i = 0; i < rows * width; i++) {
          block[i] = floats[i];
        }
      }
      for (int i = 0, at = buffer.position();
          floats.length == 0 && i < width;
          at += element.types.get(i++).bytes) {
        if (reading.uses(i)) {
          element.types.get(i).readAll(buffer, at, stride, rows, block, i, width);
        }
      }
      reading.addAll(block, width, rows);
    }
  }

  private void readList(Element element, int property, long length, boolean last)
      throws IOException {
    boolean face =
        element.name.equals("face")
            && element.properties.get(property).matches("vertex_ind(ex|ices)");
    if (face && length > LONGEST_LIST) {
      throw input.error(
          "a face claims " + length + " corners, more than the limit of " + LONGEST_LIST);
    }
    int[] corners = new int[face ? (int) length : 0];
    for (long k = 0; k < length; k++) {
      double value = value(element.types.get(property), last);
      if (face) {
        corners[(int) k] = Words.vertex(input, value, vertices);
      }
    }
    reading.polygon(corners);
  }

  private double value(Scalar type, boolean lastRecord) throws IOException {
    if (order != null) {
      return type.read(input.take(type.bytes, order));
    }
    if (nextWord == words.length) {
      boolean midLine = !input.terminated;
      words = input.nextWords();
      nextWord = 0;
      if (words.length == 0 && lastRecord && midLine) {
        throw new CutOff();
      }
      if (words.length == 0) {
        throw input.error("the header claims more than the file holds");
      }
    }
    return Words.number(input, words[nextWord++]);
  }
}
