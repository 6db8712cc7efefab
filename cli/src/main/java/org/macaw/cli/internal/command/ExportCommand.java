package org.macaw.cli.internal.command;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.output.Names;
import org.macaw.composition.Options;
import org.macaw.composition.exact.MarkovChain;
import org.macaw.formats.ChainFiles;
import org.macaw.formats.Dot;
import org.macaw.formats.LqnModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write the automata, the parts that interact, the chain or its probabilities.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw export examples/models/cache.macaw",
      "  macaw export examples/models/cache.macaw --what chain --out chain.dot",
      "  macaw export examples/models/cache.macaw --format prism --out cache",
      "  macaw export examples/models/cache.macaw --what probabilities"
    })
final class ExportCommand implements Subcommand {
  /** What can be exported. */
  enum Subject {
    AUTOMATA,
    PARTS,
    CHAIN,
    PROBABILITIES;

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
      description = "One of ${COMPLETION-CANDIDATES}. The default follows the format.")
  @Nullable Subject subject;

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "One of ${COMPLETION-CANDIDATES}. The default follows --out, or else --what.")
  @Nullable ExportFormat format;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write to this file, whole or not at all.")
  @Nullable Path out;

  @Override
  public void run(Console console) {
    ModelSource source = input.source();
    ExportFormat chosen = format != null ? format : ExportFormat.implied(out, subject, source);
    Subject part = chosen.subject(subject);
    if (chosen == ExportFormat.PRISM) {
      exportForPrism(source, console);
      return;
    }
    if (out != null) {
      OutputFile.check(out);
    }
    Model model = input.load(source, console);
    OutputFile.Content content =
        chosen == ExportFormat.MACAW
            ? translation(source)
            : runner.run(console, options -> build(model, part, chosen, options));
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

  private OutputFile.Content translation(ModelSource source) {
    if (!(source instanceof LqnModel layered)) {
      throw new ModelException(
          "the format macaw is for layered models, and " + source.name() + " is not one", null);
    }
    String text = layered.translate(input.settings);
    return writer -> writer.append(text);
  }

  private static OutputFile.Content build(
      Model model, Subject part, ExportFormat chosen, Options options) {
    if (part == Subject.AUTOMATA) {
      return writer -> Dot.writeAutomata(model, writer);
    } else if (part == Subject.PARTS) {
      return writer -> Dot.writeParts(model, writer);
    }
    MarkovChain chain = MarkovChain.of(model, options);
    if (part == Subject.PROBABILITIES) {
      double[] probabilities = chain.longRun(options);
      return writer -> ChainFiles.writeProbabilities(chain, probabilities, writer);
    }
    return chosen == ExportFormat.DOT
        ? writer -> Dot.writeChain(chain, writer)
        : writer -> ChainFiles.writeMatrixMarket(chain, writer);
  }

  private void exportForPrism(ModelSource source, Console console) {
    if (out == null) {
      throw new ModelException(
          "the format prism needs --out NAME, and writes NAME.tra, NAME.sta and NAME.lab", null);
    }
    String stem = out.toString().replaceFirst("(?i)\\.(tra|sta|lab|all)$", "");
    OutputFile.check(Path.of(stem + ".tra"));
    Model model = input.load(source, console);
    MarkovChain chain = runner.run(console, options -> MarkovChain.of(model, options));
    if (IntStream.range(0, chain.states())
            .filter(state -> chain.initialProbability(state) > 0)
            .count()
        > 1) {
      console.warn(
          "the model starts in one of several states by chance; PRISM's format marks each as initial, without its probability");
    }
    OutputFile.writeAll(
        ImmutableMap.of(
            Path.of(stem + ".tra"), writer -> ChainFiles.writePrismTransitions(chain, writer),
            Path.of(stem + ".sta"), writer -> ChainFiles.writePrismStates(chain, writer),
            Path.of(stem + ".lab"), writer -> ChainFiles.writePrismLabels(chain, writer)));
  }
}
