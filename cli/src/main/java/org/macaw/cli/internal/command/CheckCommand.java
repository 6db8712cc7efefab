package org.macaw.cli.internal.command;

import org.macaw.automata.Model;
import org.macaw.cli.internal.output.JsonFormat;
import org.macaw.cli.internal.output.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Report errors and warnings, without solving.",
    footerHeading = "%nExamples:%n",
    footer = "  macaw check examples/models/cache.macaw --set users=20")
final class CheckCommand implements Subcommand {
  @Mixin ModelArguments input = new ModelArguments();

  @Option(names = "--json", description = "Answer in JSON.")
  boolean json;

  @Override
  public void run(Console console) {
    Model model = input.load(console);
    String verdict =
        model.name() + ": no errors, " + Numbers.counted(model.warnings().size(), "warning") + "\n";
    console.answer(json ? new JsonFormat(model.warnings()).checked() : verdict);
  }
}
