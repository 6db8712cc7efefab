package org.macaw.cli.internal.command;

import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.report.Report;
import org.macaw.cli.internal.report.Reports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "solve",
    description = "Find the long-run measures.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw solve examples/models/early-reply.macaw --method mac",
      "  macaw solve examples/models/cache.macaw --set users=20 --json"
    })
final class SolveCommand implements Subcommand {
  @Mixin ModelArguments input = new ModelArguments();
  @Mixin MethodArgument choice = new MethodArgument();
  @Mixin RunArguments runner = new RunArguments();
  @Mixin FormatArguments output = new FormatArguments();
  @Mixin HtmlArgument html = new HtmlArgument();

  @Override
  public void run(Console console) {
    Model model = input.load(console);
    Format format = output.format(model, input.settings);
    html.prepare(input, model, runner.options());
    Result result = runner.run(console, options -> Macaw.solve(model, choice.method, options));
    result.warnings().forEach(console::warn);
    if (output.csv) {
      // Rows of values have no room for it.
      result.reason().ifPresent(reason -> console.note(reason + "\n"));
    }
    html.write(() -> report(console, model, result));
    console.answer(format.result(result));
  }

  /** A result does not keep its views, so the page has them explained anew. */
  private Report report(Console console, Model model, Result result) {
    return result.method().equals(Method.MAC.toString())
            && result.accuracy() == Accuracy.APPROXIMATE
        ? Reports.of(result)
            .explained(
                model, runner.run(console, options -> Macaw.explain(model, choice.method, options)))
        : Reports.of(result);
  }
}
