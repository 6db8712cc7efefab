package org.macaw.cli.internal.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes commands in bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = "  macaw completion > macaw.bash")
final class CompletionCommand implements Subcommand {

  @Override
  public void run(Console console) {
    console.answer(AutoComplete.bash("macaw", Arguments.parser(new String[0])));
  }
}
