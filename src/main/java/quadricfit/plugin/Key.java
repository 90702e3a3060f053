package quadricfit.plugin;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.scijava.plugin.Parameter;
import quadricfit.core.Text;
import quadricfit.fit.FitType;

/**
 * One input of a command, as its SciJava parameter describes it. Its field's name is the macro key.
 */
final class Key {
  final String name;
  final Section section;
  final Parameter parameter;

  private final Field field;

  private Key(Field field) {
    this.field = field;
    field.setAccessible(true);
    name = field.getName();
    section = field.getAnnotation(In.class).value();
    parameter = field.getAnnotation(Parameter.class);
  }

  /** The keys that a command offers, by name, in the order of its sections. */
  static Map<String, Key> of(QuadricCommand command) {
    List<Key> all = new ArrayList<>();
    for (Class<?> type = command.getClass(); type != Object.class; type = type.getSuperclass()) {
      all.addAll(
          0,
          Arrays.stream(type.getDeclaredFields())
              .filter(field -> field.isAnnotationPresent(In.class))
              .map(Key::new)
              .collect(Collectors.toList()));
    }
    all.removeIf(
        key ->
            !command.sections().contains(key.section) && !command.extraKeys().contains(key.name));
    all.sort(Comparator.comparing(key -> key.section));
    Map<String, Key> keys = new LinkedHashMap<>();
    for (Key key : all) {
      keys.put(key.name, key);
    }
    return keys;
  }

  boolean isFlag() {
    return field.getType() == boolean.class;
  }

  /** The values to choose from; none for free text. */
  List<String> choices() {
    return name.equals("type") ? FitType.names() : Arrays.asList(parameter.choices());
  }

  String get(QuadricCommand command) {
    try {
      Object value = field.get(command);
      return value instanceof Double ? Text.exact((Double) value) : String.valueOf(value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Sets the value from text, or says what is allowed. */
  void set(QuadricCommand command, String text) {
    Object value = text;
    if (isFlag()) {
      value =
          Text.choice(
                  "value of " + name,
                  text.equals("1") ? "true" : text.equals("0") ? "false" : text,
                  Arrays.asList("true", "false"))
              .equals("true");
    } else if (field.getType() == double.class) {
      value = Text.number(name, text);
    } else if (parameter.choices().length > 0) {
      value = Text.choice(name, text, choices());
    }
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
