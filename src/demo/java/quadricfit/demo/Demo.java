package quadricfit.demo;

import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import quadricfit.plugin.Headless;

/**
 * Starts ImageJ with the plugin and runs macros/demo.ijm. With no display, it prints the fit and
 * saves its picture.
 */
public final class Demo {
  private Demo() {}

  public static void main(String[] unused) throws IOException, InterruptedException {
    String file = System.getProperty("file", "");
    String argument =
        System.getProperty("type", "")
            + "|"
            + (file.isEmpty() ? "" : Path.of(file).toAbsolutePath());
    Path macro = Path.of("macros", "demo.ijm").toAbsolutePath();
    List<String> classPath = new ArrayList<>(ImageJProcess.installed(ImageJProcess.HOME));
    classPath.addAll(ImageJProcess.viewerJars());
    ProcessBuilder process =
        ImageJProcess.java(
            ImageJProcess.HOME,
            classPath,
            "ij.ImageJ",
            "-port0",
            "-macro",
            macro.toString(),
            argument);
    if (GraphicsEnvironment.isHeadless()) {
      Path saving =
          Files.writeString(
              Path.of("target", "demo.ijm"),
              Files.readString(macro)
                  + "saveAs('png', 'target/demo.png');\n"
                  + "print('The picture is in target/demo.png');\n");
      process =
          ImageJProcess.java(
              ImageJProcess.HOME, classPath, Headless.class.getName(), saving.toString(), argument);
    }
    System.exit(process.inheritIO().start().waitFor());
  }
}
