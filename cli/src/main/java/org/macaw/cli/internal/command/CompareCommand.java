package org.macaw.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.macaw.Comparison;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.result.Result;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.report.Reports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Put methods side by side, with their errors and costs.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw compare examples/models/early-reply.macaw",
      "  macaw compare examples/models/cmc.macaw --methods exact,mac --csv"
    })
final class CompareCommand implements Subcommand {
  @Mixin ModelArguments input = new ModelArguments();
  @Mixin RunArguments runner = new RunArguments();
  @Mixin FormatArguments output = new FormatArguments();
  @Mixin HtmlArgument html = new HtmlArgument();

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "M",
      description = "Some of ${COMPLETION-CANDIDATES} (default all that apply).")
  List<Method> methods = new ArrayList<>();

  @Override
  public void run(Console console) {
    Model model = input.load(console);
    Format format = output.format(model, input.settings);
    html.prepare(input, model, runner.options());
    Comparison comparison =
        runner.run(
            console,
            options ->
                methods.isEmpty()
                    ? Macaw.compare(model, options)
                    : Macaw.compare(model, methods, options));
    for (Result result : comparison.results()) {
      result.warnings().forEach(warning -> console.warn(result.method() + ": " + warning));
    }
    if (output.csv) {
      // Rows of values have no room for a method that gave none.
      comparison
          .refusals()
          .forEach(
              refusal -> console.warn(refusal.method() + " gave no answer: " + refusal.message()));
    }
    html.write(() -> Reports.of(comparison));
    console.answer(format.comparison(comparison));
  }
}
