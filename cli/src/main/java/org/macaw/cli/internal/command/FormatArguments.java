package org.macaw.cli.internal.command;

import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.output.CsvFormat;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.output.JsonFormat;
import org.macaw.cli.internal.output.TextFormat;
import picocli.CommandLine.Option;

/** The arguments that say how to write an answer. At most one is given. */
final class FormatArguments {
  @Option(names = "--json", description = "Answer in JSON.")
  boolean json;

  @Option(names = "--csv", description = "Answer in CSV, with a row for each value.")
  boolean csv;

  Format format(Model model, Map<String, String> settings) {
    return format(model.warnings(), settings);
  }

  Format format(List<Diagnostic> modelWarnings, Map<String, String> settings) {
    if (json && csv) {
      throw new ModelException("--json and --csv exclude each other", null);
    }
    if (json) {
      return new JsonFormat(modelWarnings);
    }
    return csv ? new CsvFormat(settings) : new TextFormat();
  }
}
