package org.macaw.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.macaw.Macaw;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.PrismModel;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which model to work on. */
final class ModelArguments {
  @Parameters(paramLabel = "MODEL", description = "The model's file.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      converter = {SettingText.class, SettingText.class},
      paramLabel = "NAME=EXPRESSION",
      description = "Replace a parameter. Repeatable.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      description = "Only this measure; 'wait' selects every wait[...]. Repeatable.")
  List<String> measures = new ArrayList<>();

  @Option(
      names = "--percentiles",
      split = ",",
      paramLabel = "P",
      description =
          "Add these percentiles of each response time of a network or a layered model, such as 50,95,99.9.")
  List<Double> percentiles = new ArrayList<>();

  @Option(
      names = "--property",
      paramLabel = "TEXT",
      description = "A property of a PRISM model, such as 'S=? [ n=0 ]'. Repeatable.")
  List<String> properties = new ArrayList<>();

  @Option(
      names = "--properties",
      paramLabel = "FILE",
      description = "A file of properties of a PRISM model. Repeatable.")
  List<Path> propertyFiles = new ArrayList<>();

  /** The text of each file that the model imports, once it has been read. */
  List<String> importedTexts = List.of();

  /** Reads the model and its properties. */
  ModelSource source() {
    ModelSource source = Macaw.load(file);
    importedTexts = source.importedTexts();
    if (!percentiles.isEmpty()) {
      source = source.withPercentiles(percentiles);
    }
    if (properties.isEmpty() && propertyFiles.isEmpty()) {
      return source;
    }
    if (!(source instanceof PrismModel prism)) {
      throw new ModelException(
          "--property and --properties are for PRISM models, and " + file + " is not one", null);
    }
    PrismModel asked = prism;
    for (Path propertyFile : propertyFiles) {
      asked = asked.withProperties(propertyFile);
    }
    for (String property : properties) {
      asked = asked.withProperty(property);
    }
    return asked;
  }

  /** Loads the model and shows its warnings. */
  Model load(Console console) {
    return load(source(), console);
  }

  Model load(ModelSource source, Console console) {
    Model model = source.model(settings);
    model.warnings().forEach(console::warn);
    return measures.isEmpty() ? model : model.select(measures);
  }
}
