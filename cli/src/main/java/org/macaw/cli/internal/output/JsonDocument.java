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
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** The layout of a JSON answer, and the fields that Jackson has no call for. */
final class JsonDocument {
  private static final int VERSION = 1;

  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private JsonDocument() {}

  static String text(Fields fields) {
    StringWriter text = new StringWriter();
    try {
      write(fields, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  static void write(Fields fields, Writer out) throws IOException {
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
      startVersioned(json);
      fields.write(json);
      json.writeEndObject();
    }
    out.write("\n");
  }

  /** Starts an object whose first field is the version of the layout. */
  static void startVersioned(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", VERSION);
  }

  static void writeCount(JsonGenerator json, String name, OptionalLong count) throws IOException {
    if (count.isPresent()) {
      json.writeNumberField(name, count.getAsLong());
    }
  }

  static void writeNumber(JsonGenerator json, String name, OptionalDouble number)
      throws IOException {
    if (number.isPresent()) {
      json.writeNumberField(name, number.getAsDouble());
    } else {
      json.writeNullField(name);
    }
  }

  static void writeNumbers(JsonGenerator json, String name, List<OptionalDouble> numbers)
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

  static void writeStrings(JsonGenerator json, String name, List<String> strings)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }
}
