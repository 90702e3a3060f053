package quadricfit.image;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the pieces of objects in one block. */
final class BlockScan {
  private static final int[] NEXT_VOXEL = {1, 1, 1};

  private final Volume volume;
  private final Plan plan;
  private final Coding coding;
  private final Box block;

  /** Whether faces depend on what is beyond them, so that the next voxels are read too. */
  private final boolean marked;

  private final Box box;
  private final long[] codes;

  /** The codes; for a mask, 1 within its objects. */
  private final long[] ids;

  private BlockScan(Volume volume, Plan plan, boolean touching, Box block) {
    this.volume = volume;
    this.plan = plan;
    this.block = block;
    coding = volume.raster.coding();
    marked = plan.masked ? plan.subVoxel : !touching;
    box = marked ? block.grown(NEXT_VOXEL).within(volume.raster.all) : block;
    codes = volume.raster.codes(box);
    ids = plan.masked && marked ? new long[codes.length] : codes;
    for (int i = 0; plan.masked && i < ids.length; i++) {
      ids[i] = isInMask(codes[i]) ? 1 : 0;
    }
  }

  static List<Piece> of(Volume volume, Plan plan, boolean touching, Box block) {
    return new BlockScan(volume, plan, touching, block).pieces();
  }

  private boolean isInMask(long code) {
    return plan.isThresholded()
        ? coding.value(code) >= plan.lower && coding.value(code) <= plan.upper
        : !coding.isBackground(code);
  }

  private List<Piece> pieces() {
    int[] runs = runs();
    Components components = plan.masked ? new Components(runs) : null;
    Map<Long, Piece.Builder> found = new LinkedHashMap<>();
    for (int i = 0; i < runs.length; i += Body.RUN) {
      int first = components == null ? i : Body.RUN * components.root(i / Body.RUN);
      long key =
          components == null
              ? coding.rank(ids[box.at(runs[i], runs[i + 2], runs[i + 3])])
              : volume.place(runs[first], runs[first + 2], runs[first + 3]);
      Piece.Builder piece = found.computeIfAbsent(key, unused -> new Piece.Builder());
      piece.run(volume.place(runs[i], runs[i + 2], runs[i + 3]), runs[i + 1] - runs[i]);
      for (int x = runs[i]; marked && x < runs[i + 1]; x++) {
        mark(piece, x, runs[i + 2], runs[i + 3]);
      }
    }
    return found.entrySet().stream()
        .map(each -> each.getValue().build(each.getKey()))
        .collect(Collectors.toList());
  }

  private int[] runs() {
    IntStream.Builder runs = IntStream.builder();
    for (int z = block.low[2]; z < block.high[2]; z++) {
      for (int y = block.low[1]; y < block.high[1]; y++) {
        int row = box.at(0, y, z);
        for (int x = block.low[0]; x < block.high[0]; ) {
          int start = x;
          long id = ids[row + x];
          x = endOfRun(row + x, row + block.high[0]) - row;
          if (!coding.isBackground(id)) {
            runs.add(start).add(x).add(y).add(z);
          }
        }
      }
    }
    return runs.build().toArray();
  }

  private int endOfRun(int from, int limit) {
    long id = ids[from];
    int at = from + 1;
    while (at < limit && ids[at] == id) {
      at++;
    }
    return at;
  }

  /** Marks those of a voxel's faces that grey values move, or that another label takes away. */
  private void mark(Piece.Builder piece, int x, int y, int z) {
    int own = box.at(x, y, z);
    int stride = 1;
    long farStride = 1;
    for (int axis = 0; axis < 3; axis++) {
      int at = axis == 0 ? x : axis == 1 ? y : z;
      for (int step = -1; step <= 1; step += 2) {
        int other = own + step * stride;
        if (at + step < box.low[axis] || at + step >= box.high[axis] || ids[other] == ids[own]) {
          continue;
        }
        long face = Faces.number(volume.place(x, y, z) + (step > 0 ? farStride : 0), axis);
        if (plan.masked) {
          piece.mark(
              face,
              plan.crossing(
                  coding.value(codes[Math.max(own, other)]),
                  coding.value(codes[Math.min(own, other)])));
        } else if (!coding.isBackground(ids[other])) {
          piece.mark(face, Faces.LEFT_OUT);
        }
      }
      stride *= box.side(axis);
      farStride *= volume.raster.all.side(axis);
    }
  }
}
