package org.macaw.cli.internal.command;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.Macaw;
import org.macaw.Sweep;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.output.Format;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.cli.internal.report.SweepReport;
import org.macaw.cli.internal.sweepfile.Header;
import org.macaw.cli.internal.sweepfile.SweepFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    description = "Solve a model at many settings of its parameters.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  macaw sweep examples/models/cache.macaw --vary users=1,2,5..20:5",
      "  macaw sweep examples/models/cache.macaw --vary users=1..20 --out users.sweep"
    })
final class SweepCommand implements Subcommand {
  @Spec CommandSpec command = CommandSpec.create();
  @Mixin SweepArguments definition = new SweepArguments();
  @Mixin FormatArguments output = new FormatArguments();
  @Mixin HtmlArgument html = new HtmlArgument();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Save each point here as it finishes. The same command resumes.")
  @Nullable Path out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Solve only part I of N, from 1. The command merge joins the parts.")
  Shard shard = Shard.WHOLE;

  @Mixin SlurmArguments slurm = new SlurmArguments();

  @Override
  public void run(Console console) {
    slurm.check(command.commandLine());
    Sweep sweep = definition.sweep(console);
    Model model = sweep.firstModel();
    Format format = output.format(model, definition.input.settings);
    html.prepare(definition.input, model, definition.runner.options());
    if (out != null
        && html.file != null
        && OutputFile.check(out).normalize().equals(OutputFile.check(html.file).normalize())) {
      throw new ModelException("--html and --out name the same file", null);
    }
    Header header = definition.header(sweep);
    if (out != null && slurm.submit) {
      OutputFile.check(out);
      new SlurmJob(out, header, slurm, new SlurmClient(Path.of(""), slurm.options))
          .submit(console, argumentsOf("definition"), argumentsOf("output"));
      return;
    }
    try (SweepFile file = SweepFiles.open(out, header, console)) {
      long saved = Iterables.size(file.points(shard));
      if (saved > 0) {
        console.note(out + " has " + Numbers.counted(saved, "point") + " already\n");
      }
      Sweep rest = sweep.only(shard).only(index -> !file.has(index));
      definition.runner.run(
          console,
          options -> {
            Macaw.sweep(rest, definition.choice.method, options, file::add);
            return file;
          });
      html.write(() -> SweepReport.of(file.points(shard)));
      SweepAnswer.write(console, format, file.points(shard));
    }
  }

  /** Returns what the user gave for the arguments of a mixin, to be given again elsewhere. */
  private List<String> argumentsOf(String mixin) {
    List<ArgSpec> wanted = Objects.requireNonNull(command.mixins().get(mixin)).args();
    List<String> words = new ArrayList<>();
    for (ArgSpec argument : wanted) {
      for (String value : argument.originalStringValues()) {
        if (argument instanceof OptionSpec option) {
          words.add(option.longestName() + (option.arity().max() == 0 ? "" : "=" + value));
        } else {
          words.add(value.startsWith("-") ? "./" + value : value);
        }
      }
    }
    return words;
  }
}
