package org.macaw.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.macaw.Macaw;
import org.macaw.Sensitivity;
import org.macaw.SensitivityQuery;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.report.SensitivityReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sensitivity",
    description = "Rank the parameters by how much they move each measure.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw sensitivity examples/models/cache.macaw --measure response",
      "  macaw sensitivity examples/models/bookshop.lqnx --measure response --parameter demand"
    })
final class SensitivityCommand implements Subcommand {
  @Mixin ModelArguments input = new ModelArguments();

  @Option(
      names = "--parameter",
      paramLabel = "NAME",
      description = "Move only this parameter, its elements, or those called NAME_.... Repeatable.")
  List<String> parameters = new ArrayList<>();

  @Mixin MethodArgument choice = new MethodArgument();
  @Mixin RunArguments runner = new RunArguments();
  @Mixin FormatArguments output = new FormatArguments();
  @Mixin HtmlArgument html = new HtmlArgument();

  @Override
  public void run(Console console) {
    ModelSource source = input.source();
    Model model = input.load(source, console);
    Format format = output.format(model, input.settings);
    html.prepare(input, model, runner.options());
    SensitivityQuery query =
        SensitivityQuery.of(source)
            .withSettings(input.settings)
            .select(input.measures)
            .moving(parameters);
    Sensitivity found =
        runner.run(console, options -> Macaw.sensitivity(query, choice.method, options));
    found.result().warnings().forEach(console::warn);
    html.write(() -> SensitivityReport.of(found));
    console.answer(format.sensitivity(found));
  }
}
