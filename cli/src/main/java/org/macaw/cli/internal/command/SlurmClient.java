package org.macaw.cli.internal.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Slurm's commands {@code sbatch}, {@code squeue} and {@code scontrol}.
 *
 * @param programs their directory, or the empty path to search the {@code PATH}
 * @param options the user's options for {@code sbatch}, which may name another cluster
 */
record SlurmClient(Path programs, List<String> options) {
  /** A federation adds the cluster's name, and a site's plugins may print lines of their own. */
  private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(;.*)?$");

  private static final Pattern QUEUED = Pattern.compile("(?m)^(\\d+) (\\S+) (/.*)/([^/\n]+)$");
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?i)(MaxArraySize|max_array_tasks) *= *(\\d+)");
  private static final int DEFAULT_MAX_ARRAY_SIZE = 1001;

  /** A job, or one task of an array, that is pending or running, and where its script lies. */
  record QueuedJob(String id, String task, Path directory, String script) {}

  /** Submits a script and returns the job's number. The user's options win over the defaults. */
  String submit(Path script, List<String> defaults, List<String> required) {
    try {
      String reply =
          run(
              "sbatch",
              List.of(
                  List.of("--parsable"), defaults, options, required, List.of(script.toString())));
      Matcher job = SUBMITTED.matcher(reply);
      if (!job.find()) {
        throw new IOException(reply.strip());
      }
      return job.group(1);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot submit " + script + " to Slurm: " + e.getMessage(), e);
    }
  }

  /** Returns this user's unfinished jobs whose scripts lie in a directory. */
  List<QueuedJob> queuedFrom(Path directory) {
    List<String> query =
        List.of(
            "--noheader",
            "--all",
            "--array",
            "--user=" + System.getProperty("user.name"),
            "--format=%F %K %o");
    try {
      return QUEUED
          .matcher(run("squeue", List.of(cluster(), query)))
          .results()
          .map(
              line ->
                  new QueuedJob(
                      line.group(1), line.group(2), Path.of(line.group(3)), line.group(4)))
          .filter(job -> OutputFile.isSame(job.directory(), directory))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot ask Slurm which jobs are queued: " + e.getMessage(), e);
    }
  }

  /** Returns the most tasks in an array that counts from 1. An index must be below MaxArraySize. */
  int mostTasks() {
    String configuration;
    try {
      configuration = run("scontrol", List.of(cluster(), List.of("show", "config")));
    } catch (IOException e) {
      // If the site's limit is lower than Slurm's default, sbatch refuses the array.
      configuration = "";
    }
    return ARRAY_LIMIT
        .matcher(configuration)
        .results()
        .mapToInt(
            limit ->
                Integer.parseInt(limit.group(2)) - (limit.group(1).equals("MaxArraySize") ? 1 : 0))
        .min()
        .orElse(DEFAULT_MAX_ARRAY_SIZE - 1);
  }

  private List<String> cluster() {
    return options.stream().filter(option -> option.matches("(--clusters?=|-M).+")).toList();
  }

  private String run(String program, List<List<String>> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(programs.resolve(program).toString()));
    arguments.forEach(command::addAll);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // These would hide jobs from squeue, or pass the memory of an enclosing job on to a new one.
    builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SLURM_MEM_PER)_.*"));
    Process process = builder.start();
    // sbatch would wait for a script here, if an option took the real one for its value.
    process.getOutputStream().close();
    String reply = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(reply.strip());
    }
    return reply;
  }
}
