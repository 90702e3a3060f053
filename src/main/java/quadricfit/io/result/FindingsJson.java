package quadricfit.io.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import quadricfit.core.Text;
import quadricfit.fit.Cause;
import quadricfit.fit.Finding;
import quadricfit.fit.Remedy;

/** A fit's findings and their remedies, as a member of its JSON. */
final class FindingsJson {
  private FindingsJson() {}

  static JsonArray write(List<Finding> findings) {
    JsonArray array = new JsonArray();
    for (Finding finding : findings) {
      JsonObject json = new JsonObject();
      json.addProperty("cause", Text.key(finding.cause().name()));
      json.addProperty("evidence", finding.evidence());
      json.addProperty("advice", finding.remedy().toString());
      JsonObject keys = new JsonObject();
      finding.remedy().keys().forEach(keys::addProperty);
      json.add("keys", keys);
      array.add(json);
    }
    return array;
  }

  /** A cause that a later release added becomes a remark; the status is stored apart. */
  static List<Finding> read(JsonArray array) {
    List<Finding> findings = new ArrayList<>();
    for (JsonElement element : array) {
      JsonObject json = element.getAsJsonObject();
      String name = FitJson.member(json, "cause").getAsString();
      Cause cause =
          Arrays.stream(Cause.values())
              .filter(known -> Text.key(known.name()).equals(name))
              .findFirst()
              .orElse(Cause.REMARK);
      String[] keys =
          FitJson.member(json, "keys").getAsJsonObject().entrySet().stream()
              .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue().getAsString()))
              .toArray(String[]::new);
      findings.add(
          new Finding(
              cause,
              FitJson.member(json, "evidence").getAsString(),
              new Remedy(FitJson.member(json, "advice").getAsString(), keys)));
    }
    return findings;
  }
}
