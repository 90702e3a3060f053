package quadricfit.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import quadricfit.core.QuadricException;

/** Parses JSON within limits. */
public final class Json {
  public static final int MOST_BYTES = 16 << 20;

  /** The parser and what walks its result would overflow the stack. */
  private static final int DEEPEST = 32;

  private Json() {}

  /** The rest of the input. What is no JSON throws a {@link JsonParseException}. */
  public static JsonElement of(Input input) throws IOException {
    String text = input.rest(MOST_BYTES);
    int depth = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      quoted ^= c == '"' && !escaped;
      escaped = quoted && c == '\\' && !escaped;
      depth += quoted ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      if (depth > DEEPEST) {
        throw new QuadricException(
            "its JSON is nested deeper than the limit of " + DEEPEST + " levels.");
      }
    }
    return JsonParser.parseString(text);
  }
}
