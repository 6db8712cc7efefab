package org.macaw.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Preconditions;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The layered queueing network solver LQNS, with its default settings, on a case of the suite.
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

  /** What a run cost, and the throughput that it found for each class. */
  record Run(WholeProcess cost, List<Double> throughputs) {}

  static Optional<Lqns> fromEnvironment() {
    return Optional.ofNullable(System.getenv("LQNS")).filter(s -> !s.isEmpty()).map(Lqns::new);
  }

  Run measure(int runs, SuiteCase suite) {
    try {
      Path directory = Files.createTempDirectory("macaw-lqns");
      try {
        Path input = Files.writeString(directory.resolve("suite.lqnx"), model(suite));
        Path output = directory.resolve("suite.json");
        WholeProcess cost =
            WholeProcess.measure(
                runs, List.of(program, "--json", "--output=" + output, input.toString()));
        return new Run(cost, throughputs(new ObjectMapper().readTree(output.toFile()), suite));
      } finally {
        MoreFiles.deleteRecursively(directory);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  private static List<Double> throughputs(JsonNode answer, SuiteCase suite) {
    Preconditions.checkState(
        answer.at("/general/results/valid").asBoolean(), "lqns did not converge");
    Map<String, Double> byTask = new HashMap<>();
    for (JsonNode processor : answer.required("processor")) {
      for (JsonNode task : processor.required("task")) {
        byTask.put(
            task.required("name").asText(), task.requiredAt("/results/throughput").asDouble());
      }
    }
    return IntStream.rangeClosed(1, suite.classes())
        .mapToObj(c -> Objects.requireNonNull(byTask.get("Client" + c)))
        .toList();
  }
}
