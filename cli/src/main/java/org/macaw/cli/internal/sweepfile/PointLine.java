package org.macaw.cli.internal.sweepfile;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.macaw.SweepPoint;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

/** A point as a line of a sweep file. Nothing is lost on the way there and back. */
final class PointLine {
  private static final int NANO_DIGITS = 9;

  private PointLine() {}

  static byte[] of(SweepPoint point) throws IOException {
    return ChecksummedLines.of(
        json -> {
          json.writeNumberField("point", point.index());
          json.writeObjectFieldStart("set");
          for (Map.Entry<String, String> setting : point.settings().entrySet()) {
            json.writeStringField(setting.getKey(), setting.getValue());
          }
          json.writeEndObject();
          if (point instanceof SweepPoint.Solved solved) {
            write(json, solved.result());
          } else if (point instanceof SweepPoint.Failed failed) {
            json.writeStringField("failure", failed.message());
          }
        });
  }

  /** Returns the point, unless the line is damaged. */
  static Optional<SweepPoint> read(byte[] line) {
    try {
      return ChecksummedLines.isIntact(line)
          ? Optional.of(point(JsonObject.parse(line)))
          : Optional.empty();
    } catch (IllegalArgumentException | ArithmeticException malformed) {
      return Optional.empty();
    }
  }

  private static void write(JsonGenerator json, Result result) throws IOException {
    json.writeStringField("method", result.method());
    if (result.reason().isPresent()) {
      json.writeStringField("reason", result.reason().get());
    }
    json.writeStringField("accuracy", result.accuracy().name().toLowerCase(Locale.ROOT));
    if (result.states().isPresent()) {
      json.writeNumberField("states", result.states().getAsLong());
    }
    if (result.iterations().isPresent()) {
      json.writeNumberField("iterations", result.iterations().getAsInt());
    }
    json.writeNumberField("seconds", BigDecimal.valueOf(result.elapsed().toNanos(), NANO_DIGITS));
    ChecksummedLines.writeStrings(json, "warnings", result.warnings());
    ChecksummedLines.writeStrings(json, "notes", result.notes());
    Set<MeasureKey> omitted = Set.copyOf(result.omitted());
    json.writeArrayFieldStart("measures");
    for (Estimate estimate : result.estimates()) {
      json.writeStartObject();
      json.writeStringField("name", estimate.key().name());
      ChecksummedLines.writeStrings(json, "index", estimate.key().index());
      write(json, "value", estimate.value());
      write(json, "error", estimate.error());
      if (omitted.contains(estimate.key())) {
        json.writeBooleanField("omitted", true);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, String name, OptionalDouble number)
      throws IOException {
    if (number.isPresent()) {
      json.writeNumberField(name, number.getAsDouble());
    }
  }

  private static SweepPoint point(JsonObject json) {
    int index = Integer.parseInt(json.text("point"));
    JsonObject set = json.object("set");
    Map<String, String> settings = Maps.toMap(set.fields().keySet(), set::text);
    Optional<String> failure = json.optional("failure");
    return failure.isPresent()
        ? new SweepPoint.Failed(index, settings, failure.get())
        : new SweepPoint.Solved(index, settings, result(json));
  }

  private static Result result(JsonObject json) {
    Result.Builder builder =
        Result.builder(
            json.text("method"), Accuracy.valueOf(json.text("accuracy").toUpperCase(Locale.ROOT)));
    json.optional("states").map(Long::parseLong).ifPresent(builder::states);
    json.optional("iterations").map(Integer::parseInt).ifPresent(builder::iterations);
    json.list("warnings", String.class).forEach(builder::warn);
    for (JsonObject measure : json.list("measures", JsonObject.class)) {
      MeasureKey key = new MeasureKey(measure.text("name"), measure.list("index", String.class));
      if (measure.optional("omitted").isPresent()) {
        builder.omit(key);
      } else {
        builder.add(new Estimate(key, number(measure, "value"), number(measure, "error")));
      }
    }
    Duration elapsed =
        Duration.ofNanos(
            new BigDecimal(json.text("seconds")).movePointRight(NANO_DIGITS).longValueExact());
    Result result =
        builder.build().withNotes(json.list("notes", String.class)).withElapsed(elapsed);
    return json.optional("reason").map(why -> result.chosenBecause(why, elapsed)).orElse(result);
  }

  private static OptionalDouble number(JsonObject json, String name) {
    return json.optional(name).stream().mapToDouble(Double::parseDouble).findAny();
  }
}
