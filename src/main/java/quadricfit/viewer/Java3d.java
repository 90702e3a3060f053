package quadricfit.viewer;

/**
 * The Java 3D library that the viewer uses. Fiji may ship two; only the viewer's own classes tell
 * which.
 */
final class Java3d {
  private static final String PACKAGE =
      Reflect.type("customnode.CustomMesh").getSuperclass().getName().replace("Shape3D", "");

  private Java3d() {}

  static Class<?> type(String name) {
    return Reflect.type(PACKAGE + name);
  }

  static Class<?> vecmath(String name) {
    return Reflect.type(PACKAGE.replace("java3d", "vecmath") + name);
  }

  /** A new node that allows one change while it is shown. */
  static Object node(String name, String capability) {
    Object node = Reflect.create(type(name));
    Reflect.call(node, "setCapability", Reflect.field(type(name), null, capability));
    return node;
  }

  /** What a getter writes into a transform. */
  static Object transform(Object owner, String getter) {
    Object transform = Reflect.create(type("Transform3D"));
    Reflect.call(owner, getter, transform);
    return transform;
  }

  static Object localToWorld(Scene.Content content) {
    Object transform = transform(content.identity(), "getLocalTranslate");
    Reflect.call(transform, "mul", transform(content.identity(), "getLocalRotate"));
    return transform;
  }

  /** Row by row. */
  static double[] matrix(Object transform) {
    double[] values = new double[16];
    Reflect.call(transform, "get", (Object) values);
    return values;
  }
}
