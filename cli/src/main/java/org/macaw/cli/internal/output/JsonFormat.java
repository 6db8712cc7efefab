package org.macaw.cli.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Multimaps;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import org.macaw.Comparison;
import org.macaw.Elasticity;
import org.macaw.SearchResult;
import org.macaw.Sensitivity;
import org.macaw.SweepPoint;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;

/** JSON for programs. Numbers keep all their digits. */
public final class JsonFormat implements Format {

  private final List<String> modelWarnings;
  private final JsonResults results;

  /** Takes the model's own warnings, which every answer repeats. */
  public JsonFormat(List<Diagnostic> modelWarnings) {
    this.modelWarnings = modelWarnings.stream().map(Diagnostic::toString).toList();
    results = new JsonResults(this.modelWarnings);
  }

  @Override
  public String result(Result result) {
    return JsonDocument.text(
        json -> {
          results.write(json, result);
          JsonResults.writeTails(json, result.tails());
        });
  }

  @Override
  public String sensitivity(Sensitivity sensitivity) {
    return JsonDocument.text(
        json -> {
          results.write(json, sensitivity.result());
          json.writeObjectFieldStart("elasticities");
          for (Collection<Elasticity> ranked :
              Multimaps.index(sensitivity.elasticities(), Elasticity::measure).asMap().values()) {
            json.writeObjectFieldStart(ranked.iterator().next().measure().toString());
            for (Elasticity one : ranked) {
              json.writeObjectFieldStart(one.parameter());
              json.writeNumberField("value", one.value());
              JsonDocument.writeNumber(json, "error", one.error());
              json.writeNumberField("setting", one.setting());
              json.writeBooleanField("one_more", one.oneMore());
              json.writeEndObject();
            }
            json.writeEndObject();
          }
          json.writeEndObject();
        });
  }

  @Override
  public String comparison(Comparison comparison) {
    return JsonDocument.text(
        json -> {
          json.writeStringField("reference", comparison.reference().method());
          json.writeArrayFieldStart("results");
          for (Result result : comparison.results()) {
            JsonDocument.startVersioned(json);
            results.write(json, result);
            JsonResults.writeTails(json, result.tails());
            JsonDocument.writeNumber(
                json, "mean_relative_error", comparison.meanRelativeError(result));
            JsonDocument.writeNumber(
                json, "max_relative_error", comparison.maxRelativeError(result));
            json.writeEndObject();
          }
          json.writeEndArray();
          writeRefusals(json, comparison.refusals());
        });
  }

  @Override
  public String transientResult(TransientResult result) {
    return JsonDocument.text(json -> results.write(json, result));
  }

  @Override
  public String search(SearchResult found) {
    return JsonDocument.text(
        json -> {
          if (found.best().isPresent()) {
            JsonSettings.write(json, found.best().get().settings());
            results.write(json, found.result().orElseThrow());
          } else {
            writeErrors(json, List.of(new Diagnostic(found.summary().get(0), null)));
            JsonDocument.writeStrings(json, "warnings", found.warnings());
          }
          JsonSearch.write(json, found);
        });
  }

  /** A point's result holds the warnings of its own model. */
  @Override
  public void sweep(Iterable<SweepPoint> points, Writer out) throws IOException {
    JsonResults plain = new JsonResults(List.of());
    JsonDocument.write(
        json -> {
          long failures = 0;
          json.writeArrayFieldStart("points");
          for (SweepPoint point : points) {
            JsonDocument.startVersioned(json);
            JsonSettings.write(json, point.settings());
            if (point instanceof SweepPoint.Solved solved) {
              plain.write(json, solved.result());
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

  /** Returns the sections of an explanation. */
  public String explanation(Explanation explanation) {
    return JsonDocument.text(
        json -> {
          JsonDocument.writeStrings(json, "warnings", modelWarnings);
          json.writeArrayFieldStart("sections");
          for (Explanation.Section section : explanation.sections()) {
            json.writeStartObject();
            json.writeStringField("title", section.title());
            JsonDocument.writeStrings(json, "lines", section.lines());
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
    return JsonDocument.text(json -> JsonDocument.writeStrings(json, "warnings", modelWarnings));
  }

  /** Returns what stands in place of an answer when a run fails. */
  public static String errors(List<Diagnostic> errors) {
    return JsonDocument.text(json -> writeErrors(json, errors));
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
        writePlace(json, at);
        writeUses(json, at.instantiations());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writePlace(JsonGenerator json, Location at) throws IOException {
    json.writeStringField("file", at.file());
    json.writeNumberField("line", at.line());
    json.writeNumberField("column", at.column());
  }

  private static void writeUses(JsonGenerator json, List<Location.Instantiation> uses)
      throws IOException {
    if (uses.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("uses");
    for (Location.Instantiation use : uses) {
      json.writeStartObject();
      json.writeStringField("instance", use.instance());
      writePlace(json, use.location());
      json.writeEndObject();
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
}
