package org.macaw.cli.internal.command;

import org.macaw.Macaw;
import org.macaw.automata.Model;
import org.macaw.cli.internal.output.JsonFormat;
import org.macaw.cli.internal.output.TextFormat;
import org.macaw.composition.Explanation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description = "Show what a method builds: submodels, equations, iterations.",
    footerHeading = "%nExamples:%n",
    footer = "  macaw explain examples/models/early-reply.macaw --method mac-pairs")
final class ExplainCommand implements Subcommand {
  @Mixin ModelArguments input = new ModelArguments();
  @Mixin MethodArgument choice = new MethodArgument();
  @Mixin RunArguments runner = new RunArguments();

  @Option(names = "--json", description = "Answer in JSON.")
  boolean json;

  @Override
  public void run(Console console) {
    Model model = input.load(console);
    Explanation explanation =
        runner.run(console, options -> Macaw.explain(model, choice.method, options));
    console.answer(
        json
            ? new JsonFormat(model.warnings()).explanation(explanation)
            : TextFormat.explanation(explanation));
  }
}
