package quadricfit.viewer;

import ij.IJ;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import quadricfit.core.QuadricException;
import quadricfit.geometry.Vec;

/** Calls public members of the viewer's classes by name. */
final class Reflect {
  private static final Map<List<Object>, Method> METHODS = new ConcurrentHashMap<>();

  private Reflect() {}

  static Class<?> type(String name) {
    try {
      return Class.forName(name, true, IJ.getClassLoader());
    } catch (ClassNotFoundException | LinkageError e) {
      throw failure(e);
    }
  }

  static boolean is(Object object, String type) {
    return type(type).isInstance(object);
  }

  static Object create(Class<?> type, Object... arguments) {
    try {
      for (Constructor<?> constructor : type.getConstructors()) {
        if (accepts(constructor.getParameterTypes(), arguments)) {
          return constructor.newInstance(arguments);
        }
      }
      throw new NoSuchMethodException(type.getName());
    } catch (ReflectiveOperationException | LinkageError e) {
      throw failure(e);
    }
  }

  /** Calls a method that returns a value; a class as the target means a static one. */
  static Object get(Object target, String name, Object... arguments) {
    Object result = call(target, name, arguments);
    if (result == null) {
      throw new QuadricException(
          "The 3D Viewer gave no answer to " + name + ". Was its window closed?");
    }
    return result;
  }

  static @Nullable Object call(Object target, String name, Object... arguments) {
    Class<?> type = target instanceof Class ? (Class<?>) target : target.getClass();
    List<Object> key = new ArrayList<>(Arrays.asList(type, name));
    for (Object argument : arguments) {
      key.add(argument.getClass());
    }
    Method method =
        METHODS.computeIfAbsent(
            key,
            unused ->
                Arrays.stream(type.getMethods())
                    .filter(
                        m -> m.getName().equals(name) && accepts(m.getParameterTypes(), arguments))
                    .findFirst()
                    .orElseThrow(
                        () -> failure(new NoSuchMethodException(type.getName() + "." + name))));
    try {
      return method.invoke(target, arguments);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw failure(e);
    }
  }

  /** A field of any visibility, declared by the given class. */
  static Object field(Class<?> type, @Nullable Object target, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(target);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  /** The public x, y and z of each item. */
  static List<Vec> vectors(Iterable<?> items) {
    List<Vec> result = new ArrayList<>();
    Field[] xyz = null;
    try {
      for (Object item : items) {
        if (xyz == null) {
          xyz =
              new Field[] {
                item.getClass().getField("x"),
                item.getClass().getField("y"),
                item.getClass().getField("z")
              };
        }
        result.add(new Vec(xyz[0].getDouble(item), xyz[1].getDouble(item), xyz[2].getDouble(item)));
      }
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
    return result;
  }

  /** A maker of objects from three floats, quick enough for millions. */
  static Function<Vec, Object> triples(Class<?> type) {
    try {
      Constructor<?> constructor = type.getConstructor(float.class, float.class, float.class);
      return v -> {
        try {
          return constructor.newInstance((float) v.x, (float) v.y, (float) v.z);
        } catch (ReflectiveOperationException e) {
          throw failure(e);
        }
      };
    } catch (NoSuchMethodException e) {
      throw failure(e);
    }
  }

  private static boolean accepts(Class<?>[] parameters, Object[] arguments) {
    return parameters.length == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(
                i ->
                    MethodType.methodType(parameters[i])
                        .wrap()
                        .returnType()
                        .isInstance(arguments[i]));
  }

  /** Names the viewer's version, since another one may lack what this plugin calls. */
  static QuadricException failure(Throwable cause) {
    boolean missing =
        cause instanceof NoSuchMethodException
            || cause instanceof NoSuchFieldException
            || cause instanceof ClassNotFoundException;
    return new QuadricException(
        "The 3D Viewer ("
            + Viewers.version()
            + ") "
            + (missing
                ? "lacks "
                    + cause.getMessage()
                    + ". Quadric Fit is written for its versions 4 and 5; please report this."
                : "failed: " + (cause.getCause() == null ? cause : cause.getCause())),
        cause);
  }
}
