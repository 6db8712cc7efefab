package org.macaw.cli.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.cli.internal.output.Names;
import org.macaw.composition.Options;
import org.macaw.composition.exact.MarkovChain;
import org.macaw.formats.Dot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write the automata or the chain as a Graphviz graph.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw export examples/models/cache.macaw",
      "  macaw export examples/models/cache.macaw --what chain --out chain.dot"
    })
final class ExportCommand implements Action {
  /** What can be exported. */
  enum Subject {
    AUTOMATA,
    CHAIN;

    @Override
    public String toString() {
      return Names.of(this);
    }
  }

  @Mixin ModelArguments input = new ModelArguments();
  @Mixin RunArguments runner = new RunArguments();

  @Option(
      names = "--what",
      paramLabel = "PART",
      description = "One of ${COMPLETION-CANDIDATES} (default automata).")
  Subject subject = Subject.AUTOMATA;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write to this file, whole or not at all.")
  @Nullable Path out;

  @Override
  public void run(Console console) {
    Model model = input.load(console);
    OutputFile.Content content = runner.run(console, options -> build(model, options));
    if (out != null) {
      OutputFile.write(out, content);
      return;
    }
    try {
      content.writeTo(console.out());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write to standard output", e);
    }
  }

  private OutputFile.Content build(Model model, Options options) {
    return switch (subject) {
      case AUTOMATA -> writer -> Dot.writeAutomata(model, writer);
      case CHAIN -> {
        MarkovChain chain = MarkovChain.of(model, options);
        yield writer -> Dot.writeChain(chain, writer);
      }
    };
  }
}
