package org.macaw.cli.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.macaw.Comparison;
import org.macaw.Elasticity;
import org.macaw.SearchResult;
import org.macaw.Sensitivity;
import org.macaw.SweepPoint;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;

/** CSV with one row for each value. */
public final class CsvFormat implements Format {
  /** The time is empty for the long run. */
  private static final List<String> COLUMNS =
      List.of("method", "time", "measure", "index", "value", "error");

  private static final List<String> SENSITIVITY_COLUMNS =
      List.of("method", "measure", "index", "parameter", "setting", "one_more", "value", "error");

  /** What a spreadsheet would run: anything but a plain number that starts like a formula. */
  private static final Pattern FORMULA =
      Pattern.compile("(?![-+][\\d.]+([eE][-+]?\\d+)?$)\\s*[-+=@].*", Pattern.DOTALL);

  private record Block(
      Map<String, String> varied, String method, String time, List<Estimate> estimates) {}

  private final Map<String, String> settings;

  /** Takes the parameters that the user set, each of which gets a column. */
  public CsvFormat(Map<String, String> settings) {
    this.settings = ImmutableMap.copyOf(settings);
  }

  @Override
  public String result(Result result) {
    return table(List.of(result));
  }

  @Override
  public String comparison(Comparison comparison) {
    return table(comparison.results());
  }

  @Override
  public String sensitivity(Sensitivity sensitivity) {
    StringWriter text = new StringWriter();
    try (CsvGenerator csv = generator(text)) {
      writeHeader(csv, Set.of(), SENSITIVITY_COLUMNS);
      for (Elasticity one : sensitivity.elasticities()) {
        writeRow(
            csv,
            settings.values().stream(),
            List.of(
                sensitivity.result().method(),
                one.measure().name(),
                String.join(",", one.measure().index()),
                one.parameter(),
                Double.toString(one.setting()),
                Boolean.toString(one.oneMore()),
                Double.toString(one.value()),
                number(one.error())));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  @Override
  public String transientResult(TransientResult result) {
    return write(
        result.moments().stream()
            .map(
                moment ->
                    new Block(
                        Map.of(),
                        result.method(),
                        Wording.number(moment.time()),
                        moment.estimates()))
            .toList());
  }

  @Override
  public String search(SearchResult found) {
    if (found.best().isEmpty()) {
      return "";
    }
    Result result = found.result().orElseThrow();
    return write(
        List.of(new Block(found.best().get().settings(), result.method(), "", result.estimates())));
  }

  /** A point that failed has no values, and so no rows. */
  @Override
  public void sweep(Iterable<SweepPoint> points, Writer out) throws IOException {
    write(
        Iterables.getFirst(
            Iterables.transform(points, point -> point.settings().keySet()), Set.of()),
        Iterables.transform(
            Iterables.filter(points, SweepPoint.Solved.class),
            point ->
                new Block(
                    point.settings(), point.result().method(), "", point.result().estimates())),
        out);
  }

  private String table(List<Result> results) {
    return write(
        results.stream()
            .map(result -> new Block(Map.of(), result.method(), "", result.estimates()))
            .toList());
  }

  private String write(List<Block> blocks) {
    StringWriter text = new StringWriter();
    try {
      write(blocks.isEmpty() ? Set.of() : blocks.get(0).varied().keySet(), blocks, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(Set<String> varied, Iterable<Block> blocks, Writer out) throws IOException {
    try (CsvGenerator csv = generator(out)) {
      writeHeader(csv, varied, COLUMNS);
      for (Block block : blocks) {
        for (Estimate estimate : block.estimates()) {
          MeasureKey key = estimate.key();
          writeRow(
              csv,
              Stream.concat(settings.values().stream(), block.varied().values().stream()),
              List.of(
                  block.method(),
                  block.time(),
                  key.name(),
                  String.join(",", key.index()),
                  number(estimate.value()),
                  number(estimate.error())));
        }
      }
    }
  }

  private static CsvGenerator generator(Writer out) throws IOException {
    CsvGenerator csv = new CsvFactory().createGenerator(out);
    csv.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
    return csv.enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING);
  }

  private void writeHeader(CsvGenerator csv, Set<String> varied, List<String> columns)
      throws IOException {
    writeRow(
        csv,
        Stream.concat(settings.keySet().stream(), varied.stream())
            .map(name -> columns.contains(name) ? "set:" + name : name),
        columns);
  }

  private static void writeRow(CsvGenerator csv, Stream<String> settingCells, List<String> cells)
      throws IOException {
    String[] row =
        Stream.concat(settingCells, cells.stream())
            .map(cell -> FORMULA.matcher(cell).matches() ? "'" + cell : cell)
            .toArray(String[]::new);
    csv.writeArray(row, 0, row.length);
  }

  private static String number(OptionalDouble number) {
    return number.isPresent() ? Double.toString(number.getAsDouble()) : "";
  }
}
