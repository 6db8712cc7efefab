package org.macaw.cli.internal.command;

import java.util.function.Function;
import org.macaw.composition.Options;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The arguments that say how to run a method. */
final class RunArguments {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  private Options options = Options.defaults();

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "The relative error to aim for, where a method has a choice (default 0.01).")
  void precision(double precision) {
    require(
        precision > 0 && precision < 1,
        "--precision must be above 0 and below 1, not " + precision);
    options = options.withPrecision(precision);
  }

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed, where a method draws random numbers (default 1).")
  void seed(long seed) {
    options = options.withSeed(seed);
  }

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Refuse a larger chain. The default follows the memory.")
  void maxStates(long maxStates) {
    require(maxStates > 0, "--max-states must be positive, not " + maxStates);
    options = options.withMaxStates(maxStates);
  }

  @Option(
      names = "--no-audit",
      description = "Do not check an approximate answer against a short simulation.")
  void noAudit(boolean given) {
    options = options.withAudit(!given);
  }

  Options options() {
    return options;
  }

  /** Does some work with these options, and shows its progress to whoever is watching. */
  <T> T run(Console console, Function<Options, T> work) {
    if (!console.terminal()) {
      return work.apply(options);
    }
    try (ProgressLine progress = ProgressLine.start(console, ProgressLine.PATIENCE)) {
      return work.apply(options.withMonitor(progress));
    }
  }

  private void require(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(command.commandLine(), message);
    }
  }
}
