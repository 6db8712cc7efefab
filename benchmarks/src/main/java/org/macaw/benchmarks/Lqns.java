package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Preconditions;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The layered queueing network solver LQNS.
 *
 * @param program the executable
 */
record Lqns(String program) {
  /** Stochastic calls with a mean of 1 leave an exponential time between one and the next. */
  private static final String CLIENT =
      """
      <processor name="Desk%1$d" scheduling="inf">
        <task name="Client%1$d" scheduling="ref" multiplicity="%2$d">
          <entry name="think%1$d" type="PH1PH2"><entry-phase-activities>
            <activity name="think%1$d_1" phase="1" host-demand-mean="%3$s">
              <synch-call dest="serve%1$d" calls-mean="1"/>
            </activity>
          </entry-phase-activities></entry>
        </task>
      </processor>
      """;

  private static final String ENTRY =
      """
      <entry name="serve%1$d" type="PH1PH2"><entry-phase-activities>
        <activity name="serve%1$d_1" phase="1" host-demand-mean="%2$s"/>
        <activity name="serve%1$d_2" phase="2" host-demand-mean="%2$s"/>
      </entry-phase-activities></entry>
      """;

  private static final String MODEL =
      """
      <?xml version="1.0"?>
      <lqn-model name="suite">
      <solver-params comment="An early-reply server"/>
      %s<processor name="Host" scheduling="fcfs">
      <task name="Server" scheduling="fcfs">
      %s</task>
      </processor>
      </lqn-model>
      """;

  /**
   * What a user would try in turn: the defaults, more damping when they do not converge, and the
   * cheaper approximations when they take too long.
   */
  private static final List<List<String>> SETTINGS =
      List.of(
          List.of(),
          List.of("--underrelaxation=0.3"),
          List.of(
              "--underrelaxation=0.3", "--pragma=multiserver=rolia", "--pragma=mva=schweitzer"));

  /** What a run cost, and the throughputs that it found. */
  record Run(WholeProcess cost, List<Double> throughputs) {}

  static Optional<Lqns> fromEnvironment() {
    return Optional.ofNullable(System.getenv("LQNS")).filter(s -> !s.isEmpty()).map(Lqns::new);
  }

  /** Solves a case of the suite with the default settings. */
  Run measure(int runs, SuiteCase suite) {
    try {
      Path directory = Files.createTempDirectory("macaw-lqns");
      try {
        Path input = Files.writeString(directory.resolve("suite.lqnx"), model(suite));
        Path output = directory.resolve("suite.json");
        WholeProcess cost =
            WholeProcess.measure(
                runs, List.of(program, "--json", "--output=" + output, input.toString()));
        JsonNode answer = read(output);
        Preconditions.checkState(converged(answer), "lqns did not converge");
        List<String> clients =
            IntStream.rangeClosed(1, suite.classes()).mapToObj(c -> "Client" + c).toList();
        return new Run(cost, throughputs(answer, clients));
      } finally {
        MoreFiles.deleteRecursively(directory);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the first run that converges within the limit. Earlier ones cost nothing. */
  Optional<Run> attempt(int limitSeconds, Path model, List<String> tasks) {
    Path output = model.resolveSibling(model.getFileName() + ".lqns.json");
    for (List<String> settings : SETTINGS) {
      List<String> command =
          new ArrayList<>(
              List.of(program, "--json", "--output=" + output, "--no-warnings", "--no-advisories"));
      command.addAll(settings);
      command.add(model.toString());
      Optional<WholeProcess> cost = WholeProcess.attempt(limitSeconds, command);
      Optional<JsonNode> answer = cost.map(unused -> read(output)).filter(Lqns::converged);
      if (answer.isPresent()) {
        return Optional.of(new Run(cost.orElseThrow(), throughputs(answer.get(), tasks)));
      }
    }
    return Optional.empty();
  }

  private static String model(SuiteCase suite) {
    List<Integer> classes = IntStream.rangeClosed(1, suite.classes()).boxed().toList();
    return MODEL.formatted(
        classes.stream()
            .map(c -> CLIENT.formatted(c, suite.members(), suite.think(c)))
            .collect(Collectors.joining()),
        classes.stream()
            .map(c -> ENTRY.formatted(c, suite.work(c) / 2))
            .collect(Collectors.joining()));
  }

  private static JsonNode read(Path output) {
    try {
      return new ObjectMapper().readTree(output.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean converged(JsonNode answer) {
    return answer.at("/general/results/valid").asBoolean();
  }

  private static List<Double> throughputs(JsonNode answer, List<String> tasks) {
    Map<String, Double> byTask = new HashMap<>();
    for (JsonNode processor : answer.required("processor")) {
      for (JsonNode task : processor.required("task")) {
        byTask.put(
            task.required("name").asText(), task.requiredAt("/results/throughput").asDouble());
      }
    }
    return tasks.stream().map(task -> Objects.requireNonNull(byTask.get(task))).toList();
  }
}
