package org.macaw.cli.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.Macaw;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.TransientResult;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.report.Reports;
import org.macaw.composition.TransientQuery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "transient",
    description = "Find the measures at given times.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw transient examples/models/cache.macaw --times 0..10:0.5 --csv",
      "  macaw transient examples/models/early-reply.macaw --times 1,5,20 --from-steady pace=2"
    })
final class TransientCommand implements Subcommand {
  @Mixin ModelArguments input = new ModelArguments();

  @Option(
      names = "--times",
      required = true,
      paramLabel = "LIST",
      description = "Times and ranges in any order, such as 0..10:0.5,20,100.")
  List<String> times = new ArrayList<>();

  @Option(
      names = "--from-steady",
      converter = {SettingText.class, SettingText.class},
      paramLabel = "NAME=EXPRESSION",
      description = "Start from the long run of the model with this setting. Repeatable.")
  Map<String, String> before = new LinkedHashMap<>();

  @Mixin MethodArgument choice = new MethodArgument();
  @Mixin RunArguments runner = new RunArguments();
  @Mixin FormatArguments output = new FormatArguments();
  @Mixin HtmlArgument html = new HtmlArgument();

  @Override
  public void run(Console console) {
    TransientQuery fromStart = TransientQuery.at(TimeList.parse(times));
    ModelSource source = input.source();
    Model model = input.load(source, console);
    TransientQuery query = before.isEmpty() ? fromStart : fromStart.fromSteady(earlier(source));
    Format format = output.format(model, input.settings);
    html.prepare(input, model, runner.options());
    TransientResult result =
        runner.run(console, options -> Macaw.solveTransient(model, query, choice.method, options));
    result.warnings().forEach(console::warn);
    if (output.csv) {
      // Rows of values have no room for these.
      result.aggregation().stream()
          .filter(check -> check.verdict() != AggregationCheck.Verdict.UNSAFE)
          .forEach(check -> console.note(check + "\n"));
      result.reason().ifPresent(reason -> console.note(reason + "\n"));
    }
    html.write(() -> Reports.of(result));
    console.answer(format.transientResult(result));
  }

  private Model earlier(ModelSource source) {
    Map<String, String> settings = new LinkedHashMap<>(input.settings);
    settings.putAll(before);
    try {
      return source.model(settings);
    } catch (ModelException e) {
      throw new ModelException(
          e.errors().stream()
              .map(
                  error ->
                      new Diagnostic("with --from-steady: " + error.message(), error.location()))
              .toList());
    }
  }
}
