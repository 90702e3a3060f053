package quadricfit.label;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quadricfit.core.QuadricException;
import quadricfit.fit.Fit;
import quadricfit.fit.FitOptions;
import quadricfit.fit.Prior;
import quadricfit.fit.Row;
import quadricfit.fit.Status;
import quadricfit.fit.engine.Batch;
import quadricfit.fit.engine.Requirements;
import quadricfit.geometry.Shape;
import quadricfit.geometry.Surface;
import quadricfit.image.Faces;
import quadricfit.image.ImageObject;
import quadricfit.image.Refinement;
import quadricfit.image.Segmentation;
import quadricfit.image.Volume;
import quadricfit.points.Points;

/**
 * One row for each object of an image. Whole objects are fitted first, to learn what the cut ones
 * are like.
 */
public final class LabelRun {
  /** Fewer whole objects than this say too little about the others. */
  private static final int FEWEST_EXAMPLES = 8;

  /** The prior is learned from at most so many, spread over the image. */
  private static final int MOST_EXAMPLES = 200;

  private final Volume volume;
  private final Segmentation rule;
  private final FitOptions options;
  private final List<ImageObject> objects;
  private final int tooSmall;
  private final Map<ImageObject, Fit> examples = new ConcurrentHashMap<>();

  /** Finds the objects. A 2D image gets the curve that stands for the type. */
  public LabelRun(Volume volume, Segmentation rule, FitOptions requested) {
    this(volume, rule, requested, () -> Faces.objects(volume, rule, requested.progress()));
  }

  /** For objects that {@link Faces#objects} has found before. */
  public LabelRun(
      Volume volume, Segmentation rule, FitOptions requested, Supplier<List<ImageObject>> found) {
    this.volume = volume;
    this.rule = rule;
    options = volume.isFlat() ? requested.type(requested.type().inPlane()) : requested;
    Requirements.checked(options);
    Refinement refinement = rule.refinement();
    if (refinement != null) {
      refinement.grey(volume);
      GreyFit.check(options.type().isAuto() ? Shape.SPHERE : options.type().widest());
    }
    List<ImageObject> all = found.get();
    // A ridge lies in the middle of a wall.
    String surface =
        rule.surfaceOr(
            refinement != null && refinement.isRidge()
                ? "middle"
                : options.labelMethod().equals("auto") ? "outer" : "all");
    objects =
        all.parallelStream()
            .filter(rule::isLargeEnough)
            .map(object -> object.with(surface))
            .collect(Collectors.toList());
    tooSmall = all.size() - objects.size();
  }

  /** The number of objects below the least size, which get no row. */
  public int tooSmall() {
    return tooSmall;
  }

  /** Whether there is no object, even a small one. */
  public boolean isEmpty() {
    return objects.isEmpty() && tooSmall == 0;
  }

  /** Hands over the rows in the order of their labels. */
  public void fit(Consumer<Row> consumer) {
    BiFunction<Integer, FitOptions, Fit> fitter = fitter(learned());
    Batch.each(
        IntStream.range(0, objects.size()).boxed().collect(Collectors.toList()),
        options,
        (index, own) -> {
          ImageObject object = objects.get(index);
          Row row = Batch.attempt(object.surface, own, () -> fitter.apply(index, own));
          return row.fit() == null ? row.with("ObjectVolume", object.voxels.size()) : row;
        },
        consumer);
  }

  /** The fit that one object gets in the run, by its place among those that are large enough. */
  public Fit fitOne(int index) {
    return fitter(ObjectFitter.isCut(objects.get(index)) ? learned() : ClosedFit.ROUND)
        .apply(index, options);
  }

  private BiFunction<Integer, FitOptions, Fit> fitter(Prior prior) {
    Refinement refinement = rule.refinement();
    List<Surface> outlines =
        refinement == null
            ? Collections.emptyList()
            : objects.stream()
                .map(
                    object ->
                        ObjectFitter.equivalent(
                            object.solid, volume.isFlat() ? Shape.ELLIPSE : Shape.ELLIPSOID))
                .collect(Collectors.toList());
    Volume grey = refinement == null ? volume : refinement.grey(volume);
    return (index, own) -> {
      ImageObject object = objects.get(index);
      ObjectFitter fitter = new ObjectFitter(object, own, prior);
      Fit known = examples.remove(object);
      Fit first = known != null ? known : fitter.fit();
      Fit fit =
          refinement == null
              ? first
              : GreyFit.of(
                  first,
                  grey,
                  refinement,
                  near(outlines, index),
                  points -> fitter.refit(points, first));
      return Match.of(fit, object, own, refinement == null);
    };
  }

  /** The others that could reach an object. Specks around it are noise, not neighbours. */
  private List<Surface> near(List<Surface> outlines, int index) {
    Surface own = outlines.get(index);
    return IntStream.range(0, outlines.size())
        .filter(
            i -> i != index && objects.get(i).solid.size() > objects.get(index).solid.size() / 20)
        .mapToObj(outlines::get)
        .filter(
            other ->
                other.pose().origin.distance(own.pose().origin)
                    < 1.5 * (other.size(0) + own.size(0)))
        .collect(Collectors.toList());
  }

  private Prior learned() {
    List<ImageObject> whole =
        objects.stream().filter(object -> !ObjectFitter.isCut(object)).collect(Collectors.toList());
    Shape shape = options.type().widest();
    if (!options.labelMethod().equals("auto")
        || !options.type().isSingle()
        || !shape.isClosed()
        || whole.size() < FEWEST_EXAMPLES
        || whole.size() == objects.size()) {
      return ClosedFit.ROUND;
    }
    List<double[]> sizes = new ArrayList<>();
    Batch.each(
        Arrays.stream(Points.sampleIndices(whole.size(), MOST_EXAMPLES))
            .mapToObj(whole::get)
            .collect(Collectors.toList()),
        options,
        this::example,
        found -> {
          if (found.length > 0) {
            sizes.add(found);
          }
        });
    return sizes.size() < FEWEST_EXAMPLES
        ? ClosedFit.ROUND
        : Prior.learn(sizes.toArray(new double[0][])).withoutSize();
  }

  /** A whole object's sizes; none unless its fit is ok. */
  private double[] example(ImageObject object, FitOptions own) {
    try {
      Fit fit = new ObjectFitter(object, own, ClosedFit.ROUND).fit();
      examples.put(object, fit);
      return Match.of(fit, object, own, true).status() == Status.OK
          ? Arrays.stream(fit.surface().sizes()).filter(Double::isFinite).toArray()
          : new double[0];
    } catch (QuadricException tooSmallToFit) {
      return new double[0];
    }
  }
}
