package org.macaw.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.cli.internal.sweepfile.Header;
import org.macaw.cli.internal.sweepfile.SweepFile;

/** Submits to mocks of Slurm's commands, which keep their queue in a file and run nothing. */
@DisabledOnOs(OS.WINDOWS)
class SlurmJobTest {
  private static final String SBATCH =
      """
      echo "$*" >>submitted
      id=$(($(wc -l <submitted)))
      tasks=N/A
      for word; do
        case $word in --array=*) tasks=$(echo "${word#*=}" | sed 's/%.*//; s/,/ /g') ;; esac
      done
      for task in $tasks; do echo "$id $task $word" >>queue; done
      echo "$id;cluster"
      """;
  private static final Header HEADER = new Header("test", "model", "hash", 5000, Map.of());

  private final String classPath = System.getProperty("java.class.path");
  private final SlurmArguments arguments = new SlurmArguments();
  @TempDir Path directory;

  @BeforeEach
  void installMocks() throws IOException {
    mock("sbatch", SBATCH);
    mock("squeue", "cat queue");
    mock("scontrol", "echo 'MaxArraySize            = 1001'");
    System.setProperty("java.class.path", Files.writeString(file("macaw.jar"), "first").toString());
    arguments.tasks = 3;
  }

  @AfterEach
  void restoreClassPath() {
    System.setProperty("java.class.path", classPath);
  }

  @Test
  void aQueuedJobKeepsItsBuildThroughARebuild() throws IOException {
    submit();
    List<String> queued = javaArguments("");
    Files.writeString(file("macaw.jar"), "second");
    Files.writeString(file("queue"), "");
    submit();
    List<String> later = javaArguments("");
    Files.delete(file("macaw.jar"));
    assertThat(Path.of(queued.get(queued.indexOf("-cp") + 1))).hasContent("first");
    assertThat(Path.of(later.get(later.indexOf("-cp") + 1))).hasContent("second");
  }

  @ParameterizedTest
  @CsvSource({
    "echo MaxArraySize = 3, '--array=1,2 '",
    "echo MaxArraySize = 1001; echo SchedulerParameters = max_array_tasks=1, '--array=1 '",
    "exit 1, '--array=1,2,3 '"
  })
  void indexesStayWithinTheClustersLimit(String scontrol, String array) throws IOException {
    mock("scontrol", scontrol);
    assertThat(submit().status()).isZero();
    assertThat(submitted().get(0)).contains(array);
  }

  @Test
  void aClusterThatDoesNotTellHasTheDefaultLimit() throws IOException {
    mock("scontrol", "exit 1");
    assertThat(new SlurmClient(directory, List.of()).mostTasks()).isEqualTo(1000);
  }

  @Test
  void aClusterWithoutArraysIsNamedAsTheCause() throws IOException {
    mock("scontrol", "echo MaxArraySize = 0");
    assertThat(submit().err()).contains("allows no job array");
  }

  @Test
  void aRepeatedCommandSubmitsOnlyWhatHasLeftTheQueue() throws IOException {
    submit();
    try (SweepFile running = SweepFile.resume(file("out.slurm/1-of-3.sweep"), HEADER)) {
      assertThat(submit().err()).contains("job 1 is already in the queue");
      assertThat(submitted()).hasSize(2);
      Files.write(
          file("queue"),
          Files.readAllLines(file("queue")).stream()
              .filter(line -> !line.startsWith("1 2 "))
              .toList());
      assertThat(submit().status()).isZero();
    }
    assertThat(submitted().get(2)).contains("--array=2 ");
    assertThat(submitted().get(3)).contains("--dependency=afterany:1:2:3 ");
  }

  @Test
  void theJobsOfAnotherSweepDoNotCount() throws IOException {
    Files.createDirectory(file("out.slurm"));
    Files.writeString(file("queue"), "7 1 " + file("task-of-3.sh") + "\n8 N/A (null)\n");
    submit();
    assertThat(submitted().get(0)).contains("--array=1,2,3 ");
  }

  @Test
  void nothingIsSubmittedIfItMightRepeatQueuedPoints() throws IOException {
    submit();
    arguments.tasks = 2;
    assertThat(submit().err()).contains("job 1 is queued with other --tasks");
    mock("squeue", "echo timed out; exit 1");
    assertThat(submit().err()).contains("cannot ask Slurm which jobs are queued: timed out");
    assertThat(submitted()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "SLURM_CPUS_ON_NODE=2 SLURM_MEM_PER_NODE=4000, -XX:ActiveProcessorCount=2 -Xmx3000m",
    "SLURM_CPUS_ON_NODE=8 SLURM_MEM_PER_CPU=1000, -XX:ActiveProcessorCount=8 -Xmx6000m",
    "SLURM_CPUS_ON_NODE=1 SLURM_MEM_PER_NODE=0, -XX:ActiveProcessorCount=1"
  })
  void theHeapAndThreadsFollowTheAllocation(String allocation, String options) throws IOException {
    submit();
    assertThat(javaArguments(allocation)).startsWith(options.split(" ")).doesNotContain("-Xmx0m");
  }

  @Test
  void theThrottleAppliesToTheArrayAlone() throws IOException {
    arguments.throttle = 2;
    submit();
    assertThat(submitted().get(0)).contains("--array=1,2,3%2 ");
    assertThat(submitted().get(1)).doesNotContain("--array");
  }

  private Run submit() {
    SlurmClient slurm = new SlurmClient(directory, arguments.options);
    return Run.of(
        console ->
            new Main(console, false)
                .guard(
                    () ->
                        new SlurmJob(file("out"), HEADER, arguments, slurm)
                            .submit(console, List.of("model"), List.of())));
  }

  /** Runs the merge's script with some variables set, and with printf in the place of Java. */
  private List<String> javaArguments(String variables) throws IOException {
    String script =
        Files.readString(file("out.slurm/merge.sh"))
            .replaceFirst("exec '.*/java'", "exec printf '%s\n'");
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", variables + "\n" + script);
    shell.environment().keySet().removeIf(name -> name.startsWith("SLURM_"));
    assertThat(shell.start().onExit().join().exitValue()).isZero();
    return Files.readAllLines(file("out.slurm/answer"));
  }

  private List<String> submitted() throws IOException {
    return Files.readAllLines(file("submitted"));
  }

  private void mock(String program, String body) throws IOException {
    Files.writeString(file(program), "#!/bin/sh\ncd \"$(dirname \"$0\")\"\n" + body + "\n");
    assertThat(file(program).toFile().setExecutable(true)).isTrue();
  }

  private Path file(String name) {
    return directory.resolve(name);
  }
}
