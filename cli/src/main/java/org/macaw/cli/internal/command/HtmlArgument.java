package org.macaw.cli.internal.command;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.report.Page;
import org.macaw.cli.internal.report.Provenance;
import org.macaw.cli.internal.report.Report;
import org.macaw.composition.Options;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The argument that asks for a report. Without it, nothing that draws is loaded. */
final class HtmlArgument {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page with charts and diagrams, which works offline.")
  @Nullable Path file;

  private @Nullable Provenance provenance;

  /** Before the work: refuses a bad path, and keeps the model's text, which may be edited soon. */
  void prepare(ModelArguments input, Model model, Options options) {
    if (file == null) {
      return;
    }
    Path target = OutputFile.check(file);
    Map<String, String> texts = new LinkedHashMap<>();
    for (Path read : Iterables.concat(List.of(input.file), input.propertyFiles)) {
      if (OutputFile.isSame(target, read)) {
        throw new ModelException("--html " + file + " would overwrite the input " + read, null);
      }
      texts.put(read.toString(), TextFiles.read(read));
    }
    for (int i = 0; i < input.importedTexts.size(); i++) {
      texts.put("Imported file " + (i + 1), input.importedTexts.get(i));
    }
    provenance = new Provenance(command.root().version()[0], model, settings(options), texts);
  }

  /** After the work, and before any answer is printed: writes the page, if one is wanted. */
  void write(Supplier<Report> report) {
    if (file != null) {
      String page = Page.of(report.get(), Objects.requireNonNull(provenance));
      OutputFile.write(file, writer -> writer.write(page));
    }
  }

  /** Returns the other options given, and the defaults on which numbers depend. */
  private List<Map.Entry<String, String>> settings(Options options) {
    List<Map.Entry<String, String>> settings = new ArrayList<>();
    settings.add(Map.entry("command", command.name()));
    Map<String, String> defaults =
        Map.of(
            "--precision",
            Wording.number(options.precision()),
            "--seed",
            Long.toString(options.seed()));
    for (OptionSpec option : command.options()) {
      String name = option.longestName();
      List<String> given = name.equals("--html") ? List.of() : option.originalStringValues();
      given.forEach(value -> settings.add(Map.entry(name, value)));
      if (given.isEmpty() && defaults.containsKey(name)) {
        settings.add(Map.entry(name, defaults.get(name) + " (default)"));
      }
    }
    return settings;
  }
}
