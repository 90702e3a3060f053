package quadricfit.io.result;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import quadricfit.core.Text;
import quadricfit.geometry.Mesh;
import quadricfit.geometry.Vec;
import quadricfit.io.FileNames;
import quadricfit.io.SafeFiles;

/** Writes a mesh as PLY, OBJ or STL. All three are text, so that coordinates keep every digit. */
public final class MeshFiles {
  private MeshFiles() {}

  /** Writes in the format of the file's extension. */
  public static void write(Mesh mesh, Path file) {
    String format =
        Text.choice(
            "mesh format",
            FileNames.name(file).replaceFirst(".*\\.", ""),
            Arrays.asList("ply", "obj", "stl"));
    SafeFiles.replaceText(
        file,
        out -> {
          if (format.equals("stl")) {
            writeStl(mesh, out);
          } else {
            writeIndexed(mesh, format.equals("ply"), out);
          }
        });
  }

  private static void writeIndexed(Mesh mesh, boolean ply, Writer out) throws IOException {
    // The 3D Viewer loads no OBJ without a group.
    out.write(
        !ply
            ? "g quadric\n"
            : "ply\nformat ascii 1.0\nelement vertex "
                + mesh.vertices().size()
                + "\nproperty double x\nproperty double y\nproperty double z\nelement face "
                + mesh.triangles().size()
                + "\nproperty list uchar int vertex_indices\nend_header\n");
    for (Vec vertex : mesh.vertices()) {
      out.write((ply ? "" : "v ") + spaced(vertex) + "\n");
    }
    int base = ply ? 0 : 1;
    for (int[] t : mesh.triangles()) {
      out.write(
          (ply ? "3 " : "f ") + (t[0] + base) + " " + (t[1] + base) + " " + (t[2] + base) + "\n");
    }
  }

  private static void writeStl(Mesh mesh, Writer out) throws IOException {
    List<Vec> vertices = mesh.vertices();
    out.write("solid quadric\n");
    for (int[] corners : mesh.triangles()) {
      Vec first = vertices.get(corners[0]);
      out.write(
          "facet normal "
              + spaced(
                  vertices
                      .get(corners[1])
                      .minus(first)
                      .cross(vertices.get(corners[2]).minus(first))
                      .unit())
              + "\nouter loop\n");
      for (int corner : corners) {
        out.write("vertex " + spaced(vertices.get(corner)) + "\n");
      }
      out.write("endloop\nendfacet\n");
    }
    out.write("endsolid quadric\n");
  }

  private static String spaced(Vec vector) {
    return vector.toString().replace(',', ' ');
  }
}
