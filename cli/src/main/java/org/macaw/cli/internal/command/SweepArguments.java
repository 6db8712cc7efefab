package org.macaw.cli.internal.command;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.macaw.Sweep;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.model.Percentile;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.sweepfile.Header;
import org.macaw.composition.Options;
import org.macaw.engine.internal.grid.ValueList;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The arguments that decide the numbers of a sweep. */
final class SweepArguments {
  @Mixin ModelArguments input = new ModelArguments();

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description = "Values such as 1,2,4 or 0.5..2:0.5. Repeatable; the last moves fastest.")
  List<String> varied = new ArrayList<>();

  @Mixin MethodArgument choice = new MethodArgument();
  @Mixin RunArguments runner = new RunArguments();

  Sweep sweep(Console console) {
    ModelSource source = input.source();

    Sweep sweep = Sweep.of(source).withSettings(input.settings).select(input.measures);
    for (String assignment : varied) {
      sweep = vary(assignment, console, sweep::vary);
    }
    return sweep;
  }

  /** Passes on the two sides of a {@code NAME=VALUES}. */
  static <T> T vary(String assignment, Console console, BiFunction<String, String, T> study) {
    int equals = assignment.indexOf('=');
    if (equals < 1) {
      throw new ModelException(
          "--vary needs a name and values, as in users=1,2,4, not '" + assignment + "'", null);
    }
    String values = assignment.substring(equals + 1);
    T varied = study.apply(assignment.substring(0, equals), values);
    ValueList.decimalCommaWarning(values).ifPresent(console::warn);
    return varied;
  }

  Header header(Sweep sweep) {
    Options options = runner.options();
    return new Header(
        Arguments.release(),
        input.file.toString(),
        Header.hash(
            Stream.concat(Stream.of(input.file), input.propertyFiles.stream()).toList(),
            input.importedTexts),
        sweep.points().size(),
        ImmutableMap.of(
            "percentiles",
            Percentile.all(input.percentiles).stream()
                .map(percentile -> Wording.number(percentile.percent()))
                .toList(),
            "set",
            input.settings.entrySet().stream().map(Object::toString).toList(),
            "vary",
            varied,
            "measure",
            input.measures,
            "property",
            input.properties,
            "method",
            List.of(choice.method.toString()),
            "precision",
            List.of(Wording.number(options.precision())),
            "seed",
            List.of(Long.toString(options.seed())),
            "no-audit",
            options.audit() ? List.of() : List.of("true"),
            "max-states",
            options.maxStates().stream().mapToObj(Long::toString).toList()));
  }
}
