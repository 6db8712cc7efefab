package org.macaw.cli.internal.command;

import com.google.common.base.Joiner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.command.SlurmClient.QueuedJob;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.cli.internal.sweepfile.Header;
import org.macaw.cli.internal.sweepfile.SweepFile;

/**
 * A sweep as an array of shards, and a merge that waits for them. Their files, scripts and logs lie
 * in a directory beside the result.
 */
final class SlurmJob {
  private static final String MERGE_SCRIPT = "merge.sh";

  private final Path out;
  private final Path directory;
  private final Header header;
  private final SlurmArguments arguments;
  private final SlurmClient slurm;
  private final int shards;

  SlurmJob(Path out, Header header, SlurmArguments arguments, SlurmClient slurm) {
    this.out = out.toAbsolutePath();
    this.header = header;
    this.arguments = arguments;
    this.slurm = slurm;
    directory = Path.of(this.out + ".slurm");
    shards = (int) Math.min(arguments.tasks, Math.min(header.points(), slurm.mostTasks()));
    if (shards < 1) {
      throw new ModelException(
          "this cluster's MaxArraySize allows no job array; submit each --shard as a job of its own",
          null);
    } else if (directory.toString().contains("\\")) {
      throw new ModelException("Slurm cannot log to a path with a backslash: " + directory, null);
    }
  }

  /**
   * Submits the shards that lack a point and are not in the queue.
   *
   * @param definition the arguments that define the sweep
   * @param format the arguments that say how to write its answer
   */
  void submit(Console console, List<String> definition, List<String> format) {
    if (shards < Math.min(arguments.tasks, header.points())) {
      console.note("the cluster allows " + Numbers.counted(shards, "task") + " in an array\n");
    }
    if (!JobScript.canHoldJars(directory)) {
      console.warn(
          "Java cannot run from a path with a colon, such as "
              + directory
              + ", so the jobs use this installation; do not rebuild it until they end");
    }
    Set<String> jobs = new TreeSet<>();
    Set<String> queuedTasks = new TreeSet<>();
    boolean mergeIsQueued = false;
    // The queue is read before the files, so that a task which ends in between is not repeated.
    for (QueuedJob job :
        Files.isDirectory(directory) ? slurm.queuedFrom(directory) : List.<QueuedJob>of()) {
      jobs.add(job.id());
      if (job.script().equals(MERGE_SCRIPT)) {
        mergeIsQueued = true;
      } else if (job.script().equals(taskScript())) {
        queuedTasks.add(job.task());
      } else {
        throw new ModelException(
            "job " + job.id() + " is queued with other --tasks; wait for it, or scancel it", null);
      }
    }
    List<Integer> unfinished = prepareShards(queuedTasks);
    jobs.forEach(job -> console.note("job " + job + " is already in the queue\n"));
    if (!unfinished.isEmpty()) {
      String array = submitArray(unfinished, definition);
      console.note("job " + array + " has " + Numbers.counted(unfinished.size(), "task") + "\n");
      jobs.add(array);
    } else if (mergeIsQueued) {
      return;
    }
    Path answer = directory.resolve("answer");
    JobScript merge =
        new JobScript(directory)
            .add(List.of("merge", "--out=" + out))
            .add(format)
            .add(IntStream.rangeClosed(1, shards).mapToObj(n -> shardFile(n).toString()).toList());
    // A task with a failed point ends with status 3, and has still done its part.
    String job =
        slurm.submit(
            write(MERGE_SCRIPT, merge.text(answer)),
            defaults("merge", "merge.log"),
            jobs.isEmpty()
                ? List.of()
                : List.of("--dependency=afterany:" + String.join(":", jobs)));
    console.note("job " + job + " will merge into " + out + " and write " + answer + "\n");
  }

  private String submitArray(List<Integer> tasks, List<String> definition) {
    JobScript task =
        new JobScript(directory)
            .add(List.of("sweep"))
            .add(definition)
            .addWithTask("--shard=", "/" + shards)
            .addWithTask("--out=" + directory + "/", suffix());
    String throttle = arguments.throttle < tasks.size() ? "%" + arguments.throttle : "";
    return slurm.submit(
        write(taskScript(), task.text(Path.of("/dev/null"))),
        defaults("sweep", "task-%a.log"),
        List.of("--array=" + Joiner.on(',').join(tasks) + throttle));
  }

  /** With its header written now, a task notices if the model changes while it waits. */
  private List<Integer> prepareShards(Set<String> queuedTasks) {
    List<Integer> unfinished = new ArrayList<>();
    try (SweepFile whole = SweepFile.resume(out, header)) {
      Files.createDirectories(directory);
      for (int number = 1; number <= shards; number++) {
        if (queuedTasks.contains(Integer.toString(number))) {
          continue;
        }
        Shard shard = new Shard(number, shards);
        try (SweepFile part = SweepFile.resume(shardFile(number), header)) {
          whole.points(shard.and(index -> !part.has(index))).forEach(part::add);
          if (shard.missingFrom(part).findAny().isPresent()) {
            unfinished.add(number);
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make the directory " + directory, e);
    }
    return unfinished;
  }

  private List<String> defaults(String name, String log) {
    return List.of(
        "--job-name=macaw-" + name,
        "--output=" + directory.toString().replace("%", "%%") + "/" + log,
        "--open-mode=append",
        "--requeue");
  }

  /** The queue shows the script's name, and so tells how its jobs divide the sweep. */
  private String taskScript() {
    return "task-of-" + shards + ".sh";
  }

  private Path shardFile(int number) {
    return directory.resolve(number + suffix());
  }

  private String suffix() {
    return "-of-" + shards + ".sweep";
  }

  private Path write(String name, String script) {
    Path file = directory.resolve(name);
    OutputFile.write(file, writer -> writer.write(script));
    return file;
  }
}
