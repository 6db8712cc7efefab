package org.macaw.cli.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.macaw.SearchPoint;
import org.macaw.SearchResult;

/** The fields that a search adds to the result of its best setting. */
final class JsonSearch {
  private JsonSearch() {}

  static void write(JsonGenerator json, SearchResult found) throws IOException {
    json.writeObjectFieldStart("search");
    json.writeNumberField("solves", found.solves());
    JsonDocument.writeStrings(json, "notes", found.notes());
    writePoint(json, "best", found.best());
    writePoint(json, "runner_up", found.runnerUp());
    json.writeArrayFieldStart("tried");
    for (SearchPoint point : found.tried()) {
      writePoint(json, point);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writePoint(JsonGenerator json, String name, Optional<SearchPoint> point)
      throws IOException {
    json.writeFieldName(name);
    if (point.isPresent()) {
      writePoint(json, point.get());
    } else {
      json.writeNull();
    }
  }

  private static void writePoint(JsonGenerator json, SearchPoint point) throws IOException {
    json.writeStartObject();
    JsonSettings.write(json, point.settings());
    json.writeStringField("status", Names.of(point.status()));
    JsonDocument.writeNumber(json, "objective", point.objective());
    json.writeArrayFieldStart("goals");
    for (SearchPoint.Goal goal : point.goals()) {
      json.writeStartObject();
      json.writeStringField("goal", goal.condition());
      json.writeBooleanField("met", goal.met());
      json.writeBooleanField("certain", goal.certain());
      writeDefined(json, "value", goal.value());
      writeDefined(json, "error", goal.error());
      writeDefined(json, "limit", goal.limit());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (point.failure().isPresent()) {
      json.writeStringField("message", point.failure().get());
    }
    json.writeEndObject();
  }

  private static void writeDefined(JsonGenerator json, String name, double number)
      throws IOException {
    JsonDocument.writeNumber(
        json, name, Double.isNaN(number) ? OptionalDouble.empty() : OptionalDouble.of(number));
  }
}
