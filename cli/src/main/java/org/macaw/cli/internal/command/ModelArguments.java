package org.macaw.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.cli.Macaw;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which model to work on. */
final class ModelArguments {
  @Parameters(paramLabel = "MODEL", description = "The model's file.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=EXPRESSION",
      description = "Replace a parameter. Repeatable.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      description = "Only this measure; 'wait' selects every wait[...]. Repeatable.")
  List<String> measures = new ArrayList<>();

  /** Loads the model and shows its warnings. */
  Model load(Console console) {
    Model model = Macaw.load(file).model(settings);
    model.warnings().forEach(console::warn);
    return measures.isEmpty() ? model : model.select(measures);
  }
}
