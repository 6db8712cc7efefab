package org.macaw.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The arguments that send a sweep to Slurm. */
final class SlurmArguments {
  @Option(names = "--slurm", description = "Submit a job array, and a merge into the --out file.")
  boolean submit;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "The most tasks in the array (default 16).")
  long tasks = 16;

  @Option(names = "--throttle", paramLabel = "N", description = "The most tasks that run at once.")
  long throttle = Long.MAX_VALUE;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "An option for both jobs, as in --sbatch=--time=30. Repeatable.")
  List<String> options = new ArrayList<>();

  void check(CommandLine command) {
    Predicate<String> given = command.getParseResult()::hasMatchedOption;
    if (!submit && (given.test("--tasks") || given.test("--throttle") || given.test("--sbatch"))) {
      throw new ParameterException(command, "--tasks, --throttle and --sbatch need --slurm");
    } else if (submit && !given.test("--out")) {
      throw new ParameterException(command, "--slurm needs --out FILE, where all nodes can write");
    } else if (submit && given.test("--shard")) {
      throw new ParameterException(command, "--slurm makes its own shards; set --tasks instead");
    } else if (submit && given.test("--html")) {
      throw new ParameterException(
          command, "for --html, run the command again without --slurm once the jobs are done");
    } else if (tasks < 1) {
      throw new ParameterException(command, "--tasks must be positive, not " + tasks);
    } else if (throttle < 1) {
      throw new ParameterException(command, "--throttle must be positive, not " + throttle);
    }
    for (String option : options) {
      // Any other word would be taken for the script.
      if (!option.startsWith("-")) {
        throw new ParameterException(
            command, "--sbatch takes one option such as --time=30, not '" + option + "'");
      }
    }
  }
}
