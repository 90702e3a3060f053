package quadricfit.sim;

import ij.IJ;
import ij.ImageStack;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import quadricfit.Quadrics;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Row;

/** Real label images, whose whole objects are cut and compared with their own whole fits. */
public final class Nuclei {
  /**
   * The worst semi-axis error of a cut object, its volume over the whole's, and that error in SDs.
   */
  public record Outcome(double worst, double volumeRatio, double deviations, Fit fit) {
    public boolean isFarOff() {
      return !(volumeRatio > 0.5 && volumeRatio < 2);
    }

    public boolean isHeld() {
      return deviations <= 2;
    }
  }

  private final ImageStack stack;
  private final long[] size;
  private final float[] labels;

  public Nuclei(String name) {
    stack = IJ.openImage(Data.path("microscopy/" + name).toString()).getStack();
    size = new long[] {stack.getWidth(), stack.getHeight(), stack.size()};
    labels = stack.getVoxels(0, 0, 0, stack.getWidth(), stack.getHeight(), stack.size(), null);
  }

  public List<Row> fit(FitOptions options) {
    return Quadrics.fitLabels(ArrayImgs.floats(labels, size), new double[] {1, 1, 1}, options);
  }

  /** For each label that touches no border: the first and the last x, y and z of its voxels. */
  public Map<Integer, int[]> wholeBoxes() {
    Map<Integer, int[]> boxes = new TreeMap<>();
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] != 0) {
        int[] at = {
          (int) (i % size[0]), (int) (i / size[0] % size[1]), (int) (i / size[0] / size[1])
        };
        int[] box =
            boxes.computeIfAbsent(
                (int) labels[i], label -> new int[] {at[0], at[1], at[2], 0, 0, 0});
        Arrays.setAll(box, k -> k < 3 ? Math.min(box[k], at[k]) : Math.max(box[k], at[k - 3]));
      }
    }
    boxes
        .values()
        .removeIf(
            box -> IntStream.range(0, 3).anyMatch(k -> box[k] == 0 || box[k + 3] == size[k] - 1));
    return boxes;
  }

  /** Each whole object alone, without a share of its extent along z or x, from either end. */
  public List<Outcome> cut(double share, FitOptions options) {
    return wholeBoxes().entrySet().parallelStream()
        .flatMap(
            entry -> {
              Fit whole = alone(entry.getKey(), entry.getValue(), -1, share, options);
              return IntStream.of(0, 2, 3, 5)
                  .mapToObj(side -> alone(entry.getKey(), entry.getValue(), side, share, options))
                  .filter(cut -> whole != null)
                  .map(
                      cut ->
                          cut == null
                              ? new Outcome(9, 9, 9, null)
                              : new Outcome(
                                  Sim.sizeError(cut.surface(), whole.surface()),
                                  cut.get("Volume") / whole.get("Volume"),
                                  Math.abs(cut.get("Volume") - whole.get("Volume"))
                                      / cut.get("SD_Volume"),
                                  cut));
            })
        .toList();
  }

  private Fit alone(int label, int[] box, int side, double share, FitOptions options) {
    int[] part = new int[6];
    Arrays.setAll(
        part,
        k -> {
          int lost = (int) Math.round(share * (box[3 + k % 3] - box[k % 3] + 1));
          return box[k] + (k < 3 ? 1 : -1) * (k == side ? lost : -8);
        });
    int[] sides = {part[3] - part[0] + 1, part[4] - part[1] + 1, part[5] - part[2] + 1};
    byte[] mask = new byte[sides[0] * sides[1] * sides[2]];
    for (int i = 0; i < mask.length; i++) {
      int[] at = {
        part[0] + i % sides[0], part[1] + i / sides[0] % sides[1], part[2] + i / sides[0] / sides[1]
      };
      boolean inside = IntStream.range(0, 3).allMatch(k -> at[k] >= 0 && at[k] < size[k]);
      mask[i] = (byte) (inside && stack.getVoxel(at[0], at[1], at[2]) == label ? 1 : 0);
    }
    return Quadrics.fitLabels(
            ArrayImgs.unsignedBytes(mask, sides[0], sides[1], sides[2]),
            new double[] {1, 1, 1},
            Quadrics.segmentation().objects("labels"),
            options)
        .get(0)
        .fit();
  }
}
