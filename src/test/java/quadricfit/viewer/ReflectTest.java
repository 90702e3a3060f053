package quadricfit.viewer;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import quadricfit.core.QuadricException;

class ReflectTest {
  @Test
  void aMissingMethodIsNamedWithTheViewersVersion() {
    String reason =
        assertThrows(QuadricException.class, () -> Reflect.call("text", "vanished", 1)).reason();
    assertTrue(
        reason.matches("The 3D Viewer \\(.*version.*\\) lacks java.lang.String.vanished\\. .*"),
        reason);
  }
}
