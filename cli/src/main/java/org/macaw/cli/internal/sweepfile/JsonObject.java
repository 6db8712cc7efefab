package org.macaw.cli.internal.sweepfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A parsed JSON object. Jackson's own tree would take longer to load than a small sweep takes.
 *
 * @param fields lists, objects, and the text of anything else
 */
record JsonObject(Map<String, Object> fields) {
  static final JsonFactory FACTORY = new JsonFactory();

  /** Parses a line. This and the accessors throw {@link IllegalArgumentException}. */
  static JsonObject parse(byte[] line) {
    try (JsonParser parser = FACTORY.createParser(line)) {
      parser.nextToken();
      return as(JsonObject.class, value(parser));
    } catch (IOException e) {
      throw new IllegalArgumentException(e);
    }
  }

  String text(String name) {
    return as(String.class, fields.get(name));
  }

  Optional<String> optional(String name) {
    return fields.containsKey(name) ? Optional.of(text(name)) : Optional.empty();
  }

  JsonObject object(String name) {
    return as(JsonObject.class, fields.get(name));
  }

  /** Returns an array, which may be left out when it is empty. */
  <T> List<T> list(String name, Class<T> type) {
    List<?> items = as(List.class, fields.getOrDefault(name, List.of()));
    return items.stream().map(item -> as(type, item)).toList();
  }

  private static <T> T as(Class<T> type, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw new IllegalArgumentException("not a " + type.getSimpleName() + ": " + value);
    }
    return type.cast(value);
  }

  private static Object value(JsonParser parser) throws IOException {
    if (parser.isExpectedStartObjectToken()) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, value(parser));
      }
      return new JsonObject(fields);
    } else if (parser.isExpectedStartArrayToken()) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    }
    return parser.getText();
  }
}
