package org.macaw.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.cli.Comparison;
import org.macaw.cli.SweepPoint;
import org.macaw.composition.Explanation;

/** JSON for programs. Numbers keep all their digits. */
public final class JsonFormat implements Format {
  private static final int VERSION = 1;

  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private final List<String> modelWarnings;

  /** Takes the model's own warnings, which every answer repeats. */
  public JsonFormat(List<Diagnostic> modelWarnings) {
    this.modelWarnings = modelWarnings.stream().map(Diagnostic::toString).toList();
  }

  @Override
  public String result(Result result) {
    return document(json -> writeResult(json, result));
  }

  @Override
  public String comparison(Comparison comparison) {
    return document(
        json -> {
          json.writeStringField("reference", comparison.reference().method());
          json.writeArrayFieldStart("results");
          for (Result result : comparison.results()) {
            json.writeStartObject();
            json.writeNumberField("format", VERSION);
            writeResult(json, result);
            writeNumber(json, "mean_relative_error", comparison.meanRelativeError(result));
            writeNumber(json, "max_relative_error", comparison.maxRelativeError(result));
            json.writeEndObject();
          }
          json.writeEndArray();
          writeRefusals(json, comparison.refusals());
        });
  }

  @Override
  public String transientResult(TransientResult result) {
    return document(
        json -> {
          writeMethod(json, result.method(), result.reason(), result.accuracy());
          writeCount(json, "states", result.states());
          writeCount(json, "replications", result.replications());
          writeRun(json, result.elapsed(), result.warnings());
          writeAggregation(json, result.aggregation());
          double[] times =
              result.moments().stream().mapToDouble(TransientResult.Moment::time).toArray();
          json.writeFieldName("times");
          json.writeArray(times, 0, times.length);
          json.writeObjectFieldStart("measures");
          for (int m = 0; m < result.moments().get(0).estimates().size(); m++) {
            int index = m;
            writeCourse(
                json,
                result.moments().stream().map(moment -> moment.estimates().get(index)).toList());
          }
          json.writeEndObject();
        });
  }

  /** A point's result holds the warnings of its own model. */
  @Override
  public void sweep(Iterable<SweepPoint> points, Writer out) throws IOException {
    JsonFormat plain = new JsonFormat(List.of());
    document(
        json -> {
          long failures = 0;
          json.writeArrayFieldStart("points");
          for (SweepPoint point : points) {
            json.writeStartObject();
            json.writeNumberField("format", VERSION);
            JsonSettings.write(json, point.settings());
            if (point instanceof SweepPoint.Solved solved) {
              plain.writeResult(json, solved.result());
            } else if (point instanceof SweepPoint.Failed failed) {
              writeErrors(json, List.of(new Diagnostic(failed.message(), null)));
              failures++;
            }
            json.writeEndObject();
          }
          json.writeEndArray();
          if (failures > 0) {
            writeErrors(
                json,
                List.of(new Diagnostic(Numbers.counted(failures, "point") + " failed", null)));
          }
        },
        out);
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

  /** Returns the sections of an explanation. */
  public String explanation(Explanation explanation) {
    return document(
        json -> {
          writeStrings(json, "warnings", modelWarnings);
          json.writeArrayFieldStart("sections");
          for (Explanation.Section section : explanation.sections()) {
            json.writeStartObject();
            json.writeStringField("title", section.title());
            writeStrings(json, "lines", section.lines());
            json.writeArrayFieldStart("table");
            for (List<String> row : section.table()) {
              json.writeArray(row.toArray(String[]::new), 0, row.size());
            }
            json.writeEndArray();
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  /** Returns the verdict on a model without errors. */
  public String checked() {
    return document(json -> writeStrings(json, "warnings", modelWarnings));
  }

  /** Returns what stands in place of an answer when a run fails. */
  public static String errors(List<Diagnostic> errors) {
    return document(json -> writeErrors(json, errors));
  }

  private static void writeErrors(JsonGenerator json, List<Diagnostic> errors) throws IOException {
    json.writeArrayFieldStart("errors");
    for (Diagnostic error : errors) {
      Location at = error.location();
      json.writeStartObject();
      json.writeStringField("message", error.message());
      if (at == null) {
        json.writeNullField("file");
        json.writeNullField("line");
        json.writeNullField("column");
      } else {
        json.writeStringField("file", at.file());
        json.writeNumberField("line", at.line());
        json.writeNumberField("column", at.column());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeResult(JsonGenerator json, Result result) throws IOException {
    writeMethod(json, result.method(), result.reason(), result.accuracy());
    writeCount(json, "states", result.states());
    if (result.iterations().isPresent()) {
      json.writeNumberField("iterations", result.iterations().getAsInt());
    }
    writeRun(json, result.elapsed(), result.warnings());
    if (!result.notes().isEmpty()) {
      json.writeFieldName("notes");
      json.writeArray(result.notes().toArray(String[]::new), 0, result.notes().size());
    }
    json.writeObjectFieldStart("measures");
    for (Estimate estimate : result.estimates()) {
      startMeasure(json, estimate.key());
      writeNumber(json, "value", estimate.value());
      if (estimate.error().isPresent()) {
        writeNumber(json, "error", estimate.error());
      }
      json.writeEndObject();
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

  private void writeRun(JsonGenerator json, Duration elapsed, List<String> warnings)
      throws IOException {
    json.writeNumberField("seconds", elapsed.toNanos() / 1e9);
    writeStrings(
        json, "warnings", Stream.concat(modelWarnings.stream(), warnings.stream()).toList());
  }

  private static void writeCount(JsonGenerator json, String name, OptionalLong count)
      throws IOException {
    if (count.isPresent()) {
      json.writeNumberField(name, count.getAsLong());
    }
  }

  private static void startMeasure(JsonGenerator json, MeasureKey key) throws IOException {
    json.writeObjectFieldStart(key.toString());
    json.writeStringField("name", key.name());
    writeStrings(json, "index", key.index());
  }

  /** Writes one measure at every time. */
  private static void writeCourse(JsonGenerator json, List<Estimate> course) throws IOException {
    startMeasure(json, course.get(0).key());
    writeNumbers(json, "values", course.stream().map(Estimate::value).toList());
    if (course.stream().anyMatch(estimate -> estimate.error().isPresent())) {
      writeNumbers(json, "errors", course.stream().map(Estimate::error).toList());
    }
    json.writeEndObject();
  }

  private static void writeNumbers(JsonGenerator json, String name, List<OptionalDouble> numbers)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (OptionalDouble number : numbers) {
      if (number.isPresent()) {
        json.writeNumber(number.getAsDouble());
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }

  private static void writeRefusals(JsonGenerator json, List<Comparison.Refusal> refusals)
      throws IOException {
    json.writeArrayFieldStart("refusals");
    for (Comparison.Refusal refusal : refusals) {
      json.writeStartObject();
      json.writeStringField("method", refusal.method().toString());
      json.writeStringField("reason", Names.of(refusal.reason()));
      json.writeStringField("message", refusal.message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeNumber(JsonGenerator json, String name, OptionalDouble number)
      throws IOException {
    if (number.isPresent()) {
      json.writeNumberField(name, number.getAsDouble());
    } else {
      json.writeNullField(name);
    }
  }

  private static void writeStrings(JsonGenerator json, String name, List<String> strings)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }

  private static String document(Fields fields) {
    StringWriter text = new StringWriter();
    try {
      document(fields, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void document(Fields fields, Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(new DefaultIndenter("  ", "\n"))
            .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.setPrettyPrinter(layout);
      json.writeStartObject();
      json.writeNumberField("format", VERSION);
      fields.write(json);
      json.writeEndObject();
    }
    out.write("\n");
  }
}
