package org.macaw.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.util.Map;

/** Writes a number, a truth value or an array of them as such, and any other setting as text. */
final class JsonSettings {
  private static final JsonFactory READERS = new JsonFactory();

  private JsonSettings() {}

  static void write(JsonGenerator json, Map<String, String> settings) throws IOException {
    json.writeObjectFieldStart("set");
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      json.writeFieldName(setting.getKey());
      if (isLiteral(setting.getValue())) {
        json.writeRawValue(setting.getValue());
      } else {
        json.writeString(setting.getValue());
      }
    }
    json.writeEndObject();
  }

  private static boolean isLiteral(String text) throws IOException {
    if (text.contains("\"") || text.contains("{") || text.contains("null")) {
      return false;
    }
    try (JsonParser parser = READERS.createParser(text)) {
      return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
    } catch (JsonProcessingException notJson) {
      return false;
    }
  }
}
