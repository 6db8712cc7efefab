package org.macaw.cli.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The JSON from which the page's script draws. */
final class ChartData {
  private ChartData() {}

  /** Returns text without any {@code <}, which therefore cannot end the element that holds it. */
  static String json(List<Chart> charts, Domain domain) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      writeDomain(json, domain);
      json.writeArrayFieldStart("charts");
      for (Chart chart : charts) {
        writeChart(json, chart);
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private static void writeDomain(JsonGenerator json, Domain domain) throws IOException {
    json.writeArrayFieldStart("dimensions");
    for (Domain.Dimension dimension : domain.dimensions()) {
      json.writeStartObject();
      json.writeStringField("name", dimension.name());
      writeStrings(json, "values", dimension.values());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeObjectFieldStart("failures");
    for (Map.Entry<Integer, String> failure : domain.failures().entrySet()) {
      json.writeStringField(failure.getKey().toString(), failure.getValue());
    }
    json.writeEndObject();
  }

  private static void writeChart(JsonGenerator json, Chart chart) throws IOException {
    json.writeStartObject();
    json.writeStringField("title", chart.title());
    json.writeStringField("unit", chart.unit());
    writeStrings(json, "categories", chart.categories());
    if (chart.plane() != null) {
      writePlane(json, chart.plane());
    }
    json.writeArrayFieldStart("series");
    for (Chart.Series series : chart.series()) {
      json.writeStartObject();
      json.writeStringField("name", series.name());
      writeNumbers(json, "values", series.marks().stream().mapToDouble(Chart.Mark::value));
      writeNumbers(json, "errors", series.marks().stream().mapToDouble(Chart.Mark::error));
      Chart.Places places = series.places();
      if (places != null) {
        writeNumbers(json, "places", places.across().stream().mapToDouble(Double::doubleValue));
        writeStrings(json, "labels", places.labels());
        json.writeBooleanField("joined", places.joined());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writePlane(JsonGenerator json, Chart.Plane plane) throws IOException {
    json.writeObjectFieldStart("plane");
    json.writeStringField("across", plane.across());
    json.writeStringField("up", plane.up());
    json.writeBooleanField("logarithmic", plane.logarithmic());
    json.writeArrayFieldStart("levels");
    for (Chart.Level level : plane.levels()) {
      json.writeStartObject();
      json.writeStringField("label", level.label());
      json.writeNumberField("value", level.value());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeStrings(JsonGenerator json, String name, List<String> strings)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }

  private static void writeNumbers(JsonGenerator json, String name, DoubleStream numbers)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (double number : numbers.toArray()) {
      if (Double.isFinite(number)) {
        json.writeNumber(number);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }
}
