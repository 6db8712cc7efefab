package org.macaw.cli.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.Tail;
import org.macaw.automata.result.TransientResult;

/** Writes the fields of a result into an open JSON object. */
final class JsonResults {
  private final List<String> modelWarnings;

  JsonResults(List<String> modelWarnings) {
    this.modelWarnings = modelWarnings;
  }

  void write(JsonGenerator json, Result result) throws IOException {
    writeMethod(json, result.method(), result.reason(), result.accuracy());
    JsonDocument.writeCount(json, "states", result.states());
    if (result.iterations().isPresent()) {
      json.writeNumberField("iterations", result.iterations().getAsInt());
    }
    writeRun(json, result.elapsed(), result.warnings(), result.notes());
    json.writeObjectFieldStart("measures");
    for (Estimate estimate : result.estimates()) {
      startMeasure(json, estimate.key());
      JsonDocument.writeNumber(json, "value", estimate.value());
      if (estimate.error().isPresent()) {
        JsonDocument.writeNumber(json, "error", estimate.error());
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** A sweep leaves these out, as its file does not keep them. */
  static void writeTails(JsonGenerator json, List<Tail> tails) throws IOException {
    if (tails.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("tails");
    for (Tail tail : tails) {
      json.writeStartObject();
      json.writeStringField("name", tail.name());
      JsonDocument.writeNumbers(
          json,
          "times",
          tail.curve().stream().map(point -> OptionalDouble.of(point.time())).toList());
      JsonDocument.writeNumbers(
          json,
          "probabilities",
          tail.curve().stream().map(point -> OptionalDouble.of(point.probability())).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void write(JsonGenerator json, TransientResult result) throws IOException {
    writeMethod(json, result.method(), result.reason(), result.accuracy());
    JsonDocument.writeCount(json, "states", result.states());
    JsonDocument.writeCount(json, "replications", result.replications());
    writeRun(json, result.elapsed(), result.warnings(), result.notes());
    writeAggregation(json, result.aggregation());
    double[] times = result.moments().stream().mapToDouble(TransientResult.Moment::time).toArray();
    json.writeFieldName("times");
    json.writeArray(times, 0, times.length);
    json.writeObjectFieldStart("measures");
    for (int m = 0; m < result.moments().get(0).estimates().size(); m++) {
      int index = m;
      writeTimeSeries(
          json, result.moments().stream().map(moment -> moment.estimates().get(index)).toList());
    }
    json.writeEndObject();
  }

  private static void writeMethod(
      JsonGenerator json, String method, Optional<String> reason, Accuracy accuracy)
      throws IOException {
    json.writeStringField("method", method);
    if (reason.isPresent()) {
      json.writeStringField("reason", reason.get());
    }
    json.writeStringField("accuracy", Names.of(accuracy));
  }

  private void writeRun(
      JsonGenerator json, Duration elapsed, List<String> warnings, List<String> notes)
      throws IOException {
    json.writeNumberField("seconds", elapsed.toNanos() / 1e9);
    JsonDocument.writeStrings(
        json, "warnings", Stream.concat(modelWarnings.stream(), warnings.stream()).toList());
    if (!notes.isEmpty()) {
      JsonDocument.writeStrings(json, "notes", notes);
    }
  }

  private static void writeAggregation(JsonGenerator json, List<AggregationCheck> checks)
      throws IOException {
    if (checks.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("aggregation");
    for (AggregationCheck check : checks) {
      json.writeStartObject();
      json.writeStringField("subnet", check.subnet());
      json.writeFieldName("crossing");
      if (check.crossing().isPresent()) {
        json.writeNumber(check.crossing().getAsInt());
      } else {
        json.writeNull();
      }
      json.writeStringField("verdict", check.verdict().toString());
      json.writeStringField("reason", check.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void startMeasure(JsonGenerator json, MeasureKey key) throws IOException {
    json.writeObjectFieldStart(key.toString());
    json.writeStringField("name", key.name());
    JsonDocument.writeStrings(json, "index", key.index());
  }

  /** Writes one measure at every time. */
  private static void writeTimeSeries(JsonGenerator json, List<Estimate> series)
      throws IOException {
    startMeasure(json, series.get(0).key());
    JsonDocument.writeNumbers(json, "values", series.stream().map(Estimate::value).toList());
    if (series.stream().anyMatch(estimate -> estimate.error().isPresent())) {
      JsonDocument.writeNumbers(json, "errors", series.stream().map(Estimate::error).toList());
    }
    json.writeEndObject();
  }
}
