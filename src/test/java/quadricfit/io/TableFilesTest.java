package quadricfit.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadricfit.core.Progress;
import quadricfit.core.QuadricException;
import quadricfit.core.Text;
import quadricfit.fit.model.Noise;
import quadricfit.io.format.PointFiles;
import quadricfit.io.table.NumberParser;
import quadricfit.points.Channel;
import quadricfit.points.Points;
import quadricfit.sim.Sim;

class TableFilesTest {
  @TempDir Path folder;

  private Points read(String text, ReadOptions options) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  private Points read(byte[] bytes, ReadOptions options) throws IOException {
    return PointFiles.read(
        Files.write(folder.resolve("my table.CSV"), bytes), options, Progress.NONE);
  }

  private static String text(Points points) {
    return Sim.list(points).toString();
  }

  private static final String EXPECTED = "[1.5,-2.25,3, 4.5,5,6.125]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2.25,3\n4.5,5,6.125",
        "1.5 -2.25\t3\r\n  4.5   5 6.125 \r\n",
        "1.5\t-2.25\t3\r4.5\t5\t6.125\r",
        "1,5;-2,25;3\n4,5;5;6,125\n",
        "1,5 -2,25 3\n4,5 5 6,125\n",
        "\"1,5\",\"-2,25\",3\n\"4,5\",5,\"6,125\"\n",
        "1.5, -2.25, 3,\n4.5, 5, 6.125,\n",
        "sep=;\nX;Y;Z\n1,5;\u22122,25;3\n;;\n4,5;5;6,125\n",
        "Survey of 12 May, part 2\n\n# a comment\n2\n1.5 -2.25 3\n\n// another\n4.5 5 6.125\n",
        "Z,name,y,X\n3,\"a, b\",-2.25,1.5\n6.125,c,5,4.5\n",
        "//X,Y,Z,R,G,B\n1.5,-2.25,3,0,0,255\n4.5,5,6.125,1,2,3\n",
        "# z y x\n3 -2.25 1.5\n6.125 5 4.5\n",
        "Position X,Position Y,Position Z,Unit\n1.5,-2.25,3,um\n4.5,5,6.125,um\n",
        " ,Area,XM,YM,ZM\n1,9,1.5,-2.25,3\n2,9,4.5,5,6.125\n",
        "index,axis-0,axis-1,axis-2\n0,3,-2.25,1.5\n1,6.125,5,4.5\n",
        "111,1.5,-2.25,3\n112,4.5,5,6.125\n",
        "P1 1.5 -2.25 3\nP2 4.5 5 6.125\n",
        "x y z\na 1.5 -2.25 3\nb 4.5 5 6.125\n",
        "X [\u00b5m] Y [\u00b5m] Z (nm)\n1.5 -2.25 3000\n4.5 5 6125\n",
        "x,y,z\nmm,mm,m\n1.5,-2.25,0.003\n4.5,5,0.006125\n",
        "x,y,z\n1.5,-2.25,3\nx,y,z\n4.5,5,6.125\n",
        "15e-1,-225E-2,+3.\n.45e1,5D0,6.125\n",
        "Label,X,Y,Z\na,1.5,-2.25,3\nb,4.5,5,6.125\nMean,3,1.375,4.56\n",
        "x,y,z\n1.5,-2.25,3\n1,NaN,2\n1,,2\n4.5,5,6.125\n7.2,",
        "#DIV/0!,1,2\n1.5,-2.25,3\n4.5,5,6.125\n",
        "n,x,y,z\n\"two\nlines\",1.5,-2.25,3\n5\" pipe,4.5,5,6.125\n",
        "x\ty\tz\tnote\n1.5\t-2.25\t3\t\n4.5\t5\t6.125\tok\n"
      })
  void everySpellingGivesTheSamePoints(String text) throws IOException {
    assertEquals(EXPECTED, text(read(text, new ReadOptions())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void everyEncodingWithOrWithoutAMark(String name) throws IOException {
    for (String mark : name.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
      Points points =
          read(
              (mark + "X [\u00b5m];Y [\u00b5m];Z [\u00b5m]\r\n1,5;-2,25;3\r\n4,5;5;6,125\r\n")
                  .getBytes(name),
              new ReadOptions());
      assertEquals(EXPECTED + "\u00b5m", text(points) + points.unit());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,234 2,345 3,456/4,567 5,678 6,789/ | decimal=comma",
        "1 7.5 8.5/2 3.5 1.5/3 2.5 4.5/4 1.5 2.5/ | columns=2,3",
        "7 1 2 3/3 4 5 6/9 1 1 1/ | columns=2,3,4",
        "x,y,z/1,2,3/4,oops,6/7,8,9/ | line 3",
        "x,y,z/1,2,3/4,5/7,8,9/ | line 3",
        "x,y,z/1,5,2,5,3,5/4,5,5,5,6,5/ | Decimal commas",
        "a,b,c,d/1.5,2,3,4/2.5,2,3,4/ | columns=",
        "X [um],Y [um],Slice/1,2,3/4,5,6/ | scale=",
        "x [mm],y [mm],z [px]/1,2,3/4,5,6/ | scale=",
        "x,y,z,X/1,2,3,4/1,2,3,4/ | could be meant",
        "just/words/ | no points",
        "x;y;z/1.5;2;3/4,5;5;6/7;8;9/ | decimal"
      })
  void doubtIsRefusedWithTheCause(String text, String hint) {
    String message =
        assertThrows(QuadricException.class, () -> read(text.replace('/', '\n'), new ReadOptions()))
            .getMessage();
    assertTrue(message.contains(hint) && message.contains("my table.CSV"), message);
  }

  @Test
  void optionsSettleDoubt() throws IOException {
    assertEquals(
        "[1.234,2.345,3.456]",
        text(read("1,234 2,345 3,456\n", new ReadOptions().decimal("comma"))));
    assertEquals(
        "[1234,2345,3456]", text(read("1,234 2,345 3,456\n", new ReadOptions().decimal("point"))));
    assertEquals(
        "[3,2,2]",
        text(
            read("a,b,c,d\n1,2,3,4\n", new ReadOptions().columns("C", "2", "d").scale(1, 1, 0.5))));
    assertEquals(
        "[1000,2000,3000]",
        text(read("x [mm],y [mm],z [mm]\n1,2,3\n", new ReadOptions().unit("um"))));
  }

  @Test
  void skippedLinesAreCounted() throws IOException {
    assertEquals(
        "Skipped 1 cut-off last line. Skipped 2 points with NaN or missing coordinates.",
        read("1.5 2 3\nnan 2 3\n4.5 5 6\n1 2 inf\n7", new ReadOptions()).note());
    assertEquals(
        10, read("1.25 2.25 3.25\n".repeat(10) + "1.25 2.25 3.2", new ReadOptions()).size());
  }

  @Test
  void aSpreadsheetErrorIsNoCommentAndAnOpenQuoteSwallowsNoRows() throws IOException {
    assertTrue(
        read("1.5,2,3\n#VALUE!,2,3\n4.5,5,6\n", new ReadOptions())
            .note()
            .contains("Skipped 1 point"));
    assertThrows(
        QuadricException.class,
        () -> read("x,y,z,n\n1,2,3,a\n4,5,6,\"b\n7,8,9,c\n", new ReadOptions()));
  }

  @Test
  void normalsAreNotColours() throws IOException {
    assertTrue(read("1.5 2 3 0.6 0 -0.8\n4.5 5 6 0 1 0\n", new ReadOptions()).has(Channel.NX));
    assertFalse(read("1.5 2 3 0.6 0.1 0.3\n4.5 5 6 0 1 0\n", new ReadOptions()).has(Channel.NX));
    assertFalse(read("1.5 2 3 1 0 0\n4.5 5 6 0 1 0\n", new ReadOptions()).has(Channel.NX));
  }

  @Test
  void errorsAndWeightsComeFromColumns() throws IOException {
    Points points = read("x [um],y [um],z [um],sigma [nm],weight\n1,2,3,50,2\n", new ReadOptions());
    assertArrayEquals(
        new double[] {0.05, 2},
        new double[] {points.value(Channel.SIGMA, 0, 0), points.value(Channel.WEIGHT, 0, 0)},
        1e-15);
    assertEquals(
        0.5,
        Noise.covariance(
            read("x,y,z,cxx,cyy,czz,cxy,cxz,cyz\n1,2,3,1,1,1,0,0,0.5\n", new ReadOptions()), 0)[2][
            1]);
    assertFalse(
        read("x,y,z,sigma,intensity [photon]\n1,2,3,140,9\n", new ReadOptions())
            .has(Channel.SIGMA));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aLongFileKeepsItsOrderAndItsLineNumbers(String end) throws IOException {
    Sim sim = new Sim(1);
    List<String> lines =
        new ArrayList<>(Stream.generate(() -> sim.gaussian().toString()).limit(60_000).toList());
    String expected = lines.toString();
    lines.add(30_000, "# halfway");
    assertEquals(expected, text(read(String.join(end, lines) + end, new ReadOptions())));
    lines.set(55_000, "1,2,three");
    assertTrue(
        assertThrows(QuadricException.class, () -> read(String.join(end, lines), new ReadOptions()))
            .getMessage()
            .contains("line 55001"));
  }

  @Property(tries = 3000, seed = "1")
  void numbersHaveTheBitsThatJavaGives(@ForAll long seed) {
    Random random = new Random(seed);
    double value = random.nextGaussian() * Math.pow(10, random.nextInt(50) - 25);
    for (String text :
        List.of(
            Double.toString(value),
            String.format(Locale.ROOT, "%." + random.nextInt(24) + "f", value),
            new BigDecimal(value).round(new MathContext(1 + random.nextInt(21))).toString())) {
      assertEquals(
          Double.parseDouble(text),
          new NumberParser().parse((text + " ").getBytes(StandardCharsets.US_ASCII), 0, (byte) '.'),
          text);
    }
  }

  @Test
  void typedNumbers() {
    assertEquals(1.5, Text.number("k", " 1,5"));
    for (String vector :
        List.of("1.5,0,2", "1.5, 0, 2", "1,5;0;2", "1,5 0 2", "(1.5 0 2)", "1.5:0:2")) {
      assertArrayEquals(new double[] {1.5, 0, 2}, Text.numbers("k", vector));
    }
    for (String bad : List.of("1,500", "NaN", "1d", "0x10", "1e999", "")) {
      assertThrows(QuadricException.class, () -> Text.number("k", bad));
    }
  }
}
