package quadricfit.plugin.source;

import ij.ImagePlus;
import ij.WindowManager;
import java.lang.ref.SoftReference;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/**
 * Lets callers of SciJava give an image for a key, which is text. The text is what SciJava would
 * make of the image anyway, so other plugins see no change; but the image can be found by it, even
 * if it has no window.
 */
@Plugin(type = Converter.class)
public final class GivenImages extends AbstractConverter<ImagePlus, String> {
  /** The text holds the image's unique id. */
  private static final Map<String, SoftReference<ImagePlus>> GIVEN = new ConcurrentHashMap<>();

  /** The image that was given as this text, or else the open one with this title. */
  static @Nullable ImagePlus named(String text) {
    SoftReference<ImagePlus> given = GIVEN.get(text);
    return given != null ? given.get() : WindowManager.getImage(text);
  }

  @Override
  public <T> T convert(Object image, Class<T> type) {
    GIVEN.values().removeIf(reference -> reference.get() == null);
    GIVEN.put(image.toString(), new SoftReference<>((ImagePlus) image));
    return type.cast(image.toString());
  }

  /** For text alone, and not for the types that text is one of. */
  @Override
  public boolean canConvert(Class<?> source, Class<?> target) {
    return source != null && ImagePlus.class.isAssignableFrom(source) && target == String.class;
  }

  /** Images are not offered for other plugins' text fields. */
  @Override
  public void populateInputCandidates(Collection<Object> candidates) {}

  @Override
  public Class<ImagePlus> getInputType() {
    return ImagePlus.class;
  }

  @Override
  public Class<String> getOutputType() {
    return String.class;
  }
}
