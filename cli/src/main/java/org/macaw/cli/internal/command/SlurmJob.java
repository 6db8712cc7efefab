package org.macaw.cli.internal.command;

import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.output.Numbers;
import org.macaw.cli.internal.sweepfile.Header;
import org.macaw.cli.internal.sweepfile.SweepFile;

/**
 * A sweep as an array of shards, and a merge that waits for them. Their files, scripts and logs lie
 * in a directory beside the result.
 */
final class SlurmJob {
  private final Path out;
  private final Path directory;
  private final Header header;
  private final List<String> options;
  private final int shards;

  SlurmJob(Path out, Header header, SlurmArguments slurm) {
    this.out = out.toAbsolutePath();
    this.header = header;
    directory = Path.of(this.out + ".slurm");
    options = slurm.options;
    shards = (int) Math.min(slurm.tasks, header.points());
  }

  /**
   * Submits the shards that lack a point.
   *
   * @param study the arguments that define the sweep
   * @param format the arguments that say how to write its answer
   */
  void submit(Console console, List<String> study, List<String> format) {
    List<Integer> unfinished = prepareShards();
    List<String> mergeOptions = optionsFor("merge", "merge.log");
    if (!unfinished.isEmpty()) {
      String array = submitArray(unfinished, study);
      console.note("job " + array + " has " + Numbers.counted(unfinished.size(), "task") + "\n");
      // A task with a failed point ends with status 3, and has still done its part.
      mergeOptions.add("--dependency=afterany:" + array);
    }
    Path answer = directory.resolve("answer");
    JobScript merge =
        new JobScript()
            .add(List.of("merge", "--out=" + out))
            .add(format)
            .add(IntStream.rangeClosed(1, shards).mapToObj(n -> shardFile(n).toString()).toList());
    String job = Sbatch.submit(write("merge.sh", merge.text(answer)), mergeOptions);
    console.note("job " + job + " will merge into " + out + " and write " + answer + "\n");
  }

  private String submitArray(List<Integer> tasks, List<String> study) {
    JobScript task =
        new JobScript()
            .add(List.of("sweep"))
            .add(study)
            .addWithTask("--shard=", "/" + shards)
            .addWithTask("--out=" + directory + "/", suffix());
    List<String> arrayOptions = optionsFor("sweep", "task-%a.log");
    arrayOptions.add("--array=" + Joiner.on(',').join(tasks));
    return Sbatch.submit(write("task.sh", task.text(Path.of("/dev/null"))), arrayOptions);
  }

  /** With its header written now, a task notices if the model changes while it waits. */
  private List<Integer> prepareShards() {
    if (directory.toString().contains("\\")) {
      throw new ModelException("Slurm cannot log to a path with a backslash: " + directory, null);
    }
    List<Integer> unfinished = new ArrayList<>();
    try (SweepFile whole = SweepFile.resume(out, header)) {
      Files.createDirectories(directory);
      for (int number = 1; number <= shards; number++) {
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

  /** The user's options come last, and so win. */
  private List<String> optionsFor(String name, String log) {
    List<String> all =
        Lists.newArrayList(
            "--job-name=macaw-" + name,
            "--output=" + directory.toString().replace("%", "%%") + "/" + log,
            "--open-mode=append",
            "--requeue");
    all.addAll(options);
    return all;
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
