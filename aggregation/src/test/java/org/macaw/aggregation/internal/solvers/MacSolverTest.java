package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.aggregation.internal.solvers.Models.CLIENT;
import static org.macaw.aggregation.internal.solvers.Models.QUEUE;
import static org.macaw.aggregation.internal.solvers.Models.SERVER;
import static org.macaw.aggregation.internal.solvers.Models.THROUGHPUT;
import static org.macaw.aggregation.internal.solvers.Models.parameters;
import static org.macaw.aggregation.internal.solvers.Models.parse;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;

class MacSolverTest {
  private static final String PAIRS = parameters(2, 2, 1);
  private static final String WAITS =
      "measure wait[c in Client] = mean(count(Backlog[c])) / rate(reply[c])\n";

  static Stream<Arguments> shapes() {
    return Stream.of(
        Arguments.of("an early reply", CLIENT + QUEUE + SERVER),
        Arguments.of("a thread pool", CLIENT + QUEUE + SERVER.replace("Server", "Server[2]")),
        Arguments.of("priorities", CLIENT + QUEUE.strip() + " priority c\n" + SERVER),
        Arguments.of("Coxian work", CLIENT + QUEUE + SERVER.replace("first[c]", "first[c] scv 4")),
        Arguments.of(
            "timeouts",
            CLIENT.replace("}", "waiting -> thinking : quit(self)! after 4\n}")
                + QUEUE.strip()
                + " leave quit(c)\n"
                + SERVER),
        Arguments.of(
            "breakdowns",
            CLIENT
                + QUEUE
                + SERVER.replace("}", "idle -> down : after 9\ndown -> idle : after 2\n}")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("shapes")
  void agreesWithTheChain(String shape, String components) {
    Model model = parse(PAIRS + components + THROUGHPUT + WAITS);
    assertClose(mac(model, 0.01), Models.exact(model), 0.01);
  }

  @Test
  void givesTheDefaultMeasures() {
    Model model = parse(PAIRS + CLIENT + QUEUE + SERVER);
    assertClose(mac(model, 0.01), Models.exact(model), 0.01);
  }

  @Test
  void givesMeasuresThatAreNotMeans() {
    Model model =
        parse(
            PAIRS
                + CLIENT
                + QUEUE
                + SERVER
                + """
        measure spread = variance(count(Backlog))
        measure crowded = prob(count(Backlog[1]) == 2)
        """);
    assertClose(mac(model, 0.01), Models.exact(model), 0.01);
  }

  @Test
  void isExactWhenAllClassesAreAlike() {
    double[] ones = {1, 1, 1};
    Model model = Models.earlyReply(new int[] {1, 2, 2}, new double[] {9, 9, 9}, ones, ones);
    assertClose(mac(model, 1e-6), Models.exact(model), 1e-7);
  }

  @Test
  void aFinerPrecisionBuysRicherViews() {
    Model model = Models.suite(5, 1, 0.4, 0.5);
    Result fine = mac(model, 1e-3);
    assertThat(fine.states().orElseThrow()).isGreaterThan(mac(model, 0.1).states().orElseThrow());
    assertClose(fine, Models.exact(model), 1e-3);
  }

  @Test
  void obeysTheUtilizationLawFarBeyondTheChain() {
    int classes = 20;
    Result result = mac(Models.suite(classes, 1, 0.2, 0.5), 0.02);
    double utilization =
        IntStream.range(0, classes)
            .mapToDouble(
                i -> (1 + 9.0 * i / (classes - 1)) * result.value("throughput[" + (i + 1) + "]"))
            .sum();
    // At this pace the server is all but never idle.
    assertThat(utilization).isCloseTo(1, within(0.005));
  }

  @Test
  void saysWhenItMissesThePrecision() {
    assertThat(mac(Models.suite(2, 1, 0.7, 0.5), 1e-12).warnings())
        .anyMatch(warning -> warning.contains("above the precision"));
  }

  @Test
  void refusesAFixedDelay() {
    Model model = parse(PAIRS + CLIENT + QUEUE + SERVER.replace("first[c]", "first[c] scv 0"));
    assertThatThrownBy(() -> mac(model, 0.01))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("fixed delay");
  }

  @Test
  void refusesAModelThatStops() {
    Model model = parse(PAIRS + CLIENT + QUEUE + SERVER.replace("}", "idle -> dead : after 9\n}"));
    assertThatThrownBy(() -> mac(model, 0.01))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("one endless long run");
  }

  @Test
  void explainsItself() {
    Explanation explanation =
        new MacSolver().explain(Models.suite(4, 1, 0.7, 0.5), Options.defaults());
    assertThat(explanation.sections())
        .extracting(Explanation.Section::title)
        .containsExactly("Populations", "Levels of detail", "Views", "Equations", "Convergence");
    assertThat(explanation.sections().get(2).table())
        .extracting(row -> row.get(0))
        .contains("Client[1]", "Client[4]");
  }

  private static Result mac(Model model, double precision) {
    return new MacSolver().solve(model, Options.defaults().withPrecision(precision));
  }

  private static void assertClose(Result approximate, Result exact, double tolerance) {
    assertThat(approximate.estimates()).hasSameSizeAs(exact.estimates());
    for (Estimate estimate : approximate.estimates()) {
      String key = estimate.key().toString();
      double truth = exact.value(key);
      assertThat(estimate.value().orElseThrow())
          .as(key)
          .isCloseTo(truth, within(tolerance * truth + 1e-12));
      assertThat(estimate.error()).as(key).isPresent();
    }
  }
}
