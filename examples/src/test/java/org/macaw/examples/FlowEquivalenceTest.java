package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;

/** Holds the examples of flow equivalence to published values and to their whole chains. */
class FlowEquivalenceTest {
  private static final Options OPTIONS = Options.defaults();

  private static Model model(String name, Map<String, String> settings) {
    return Macaw.load(Path.of("examples/models", name + ".macaw")).model(settings);
  }

  private static AggregationCheck check(String name, String parameter, String value) {
    return Macaw.solveTransient(
            model(name, Map.of(parameter, value)), TransientQuery.at(0), Method.FES, OPTIONS)
        .aggregation()
        .get(0);
  }

  private static void followsTheChain(
      Model model, TransientQuery query, String measure, double error) {
    assertThat(Macaw.solveTransient(model, query, Method.FES, OPTIONS).values(measure))
        .containsExactly(
            Macaw.solveTransient(model, query, Method.EXACT, OPTIONS).values(measure),
            within(error));
  }

  @Test
  void threeQueuesReproducesTable1() {
    Model model = model("three-queues", Map.of());
    assertThat(
            Macaw.solveTransient(model, TransientQuery.at(0.1, 1), Method.EXACT, OPTIONS)
                .values("none"))
        .containsExactly(new double[] {0.831318, 0.416356}, within(1e-6));
    assertThat(Macaw.solve(model, Method.FES, OPTIONS).value("two"))
        .isCloseTo(0.260054, within(1e-6));
  }

  @Test
  void threeQueuesIsComparedByTheNetworkMethods() {
    assertThat(Macaw.compare(model("three-queues", Map.of()), OPTIONS.withPrecision(0.2)).results())
        .map(Result::method)
        .containsExactlyInAnyOrder("exact", "mva", "amva", "fes", "marie", "simulate");
  }

  @Test
  void twoPathsIsSafeOnlyAtASlowPace() {
    assertThat(
            Stream.of("0.001", "0.005", "0.01", "0.05")
                .map(pace -> check("two-paths", "pace", pace)))
        .extracting(check -> check.crossing().orElseThrow() + " " + check.verdict())
        .containsExactly("1 safe", "2 safe", "14 doubtful", "35 unsafe");
  }

  @Test
  void twoStartsIsSafeOnlyWhileTheDelayStartsEmpty() {
    assertThat(
            Stream.of("[20,20,0]", "[0,20,20]", "[20,0,20]")
                .map(start -> check("two-starts", "start", start).verdict().toString()))
        .containsExactly("safe", "unsafe", "unsafe");
  }

  @Test
  void webStartCrossesSoonerWithMoreServers() {
    assertThat(
            Stream.of("1", "2", "3")
                .map(servers -> check("web-start", "servers", servers).crossing().orElseThrow()))
        .containsExactly(10, 4, 3);
  }

  /** The farm's rates are ratios of the normalising constants of six disks and three processors. */
  @Test
  void webStartIsItsReducedNetworkWrittenOut() {
    double disk = 1.0 / 3;
    double cpu = 1.0 / 90;
    double one = 6 * disk + 3 * cpu;
    double two = 21 * disk * disk + 18 * disk * cpu + 6 * cpu * cpu;
    double three = disk * disk * (56 * disk + 63 * cpu) + cpu * cpu * (36 * disk + 10 * cpu);
    String reduced =
        """
        class Request : 3 at Clients
        station Clients : rate 0.03 servers inf
        station In : rate 1.1
        station Farm : time 1 speed %s
        station Out : rate 1.1
        measure thinking = mean(count(Clients))
        """
            .formatted(List.of(1 / one, one / two, two / three));
    Model whole = model("web-start", Map.of("clients", "3"));
    TransientQuery query = TransientQuery.at(5, 30);
    assertThat(Macaw.solveTransient(whole, query, Method.FES, OPTIONS).values("thinking"))
        .containsExactly(
            Macaw.solveTransient(MacawLanguage.parse("reduced.macaw", reduced).model(), query)
                .values("thinking"),
            within(1e-8));
    followsTheChain(whole, query, "thinking", 0.021);
  }

  @Test
  void webUpgradeFollowsItsChain() {
    Model before = model("web-upgrade", Map.of("clients", "3", "servers", "1"));
    followsTheChain(
        model("web-upgrade", Map.of("clients", "3")),
        TransientQuery.at(5, 30).fromSteady(before),
        "out_busy",
        0.002);
  }

  @Test
  void shortestQueueFollowsItsChain() {
    followsTheChain(
        model("shortest-queue", Map.of("clients", "4")),
        TransientQuery.at(5, 30),
        "thinking",
        0.02);
  }

  @Test
  void timeSharingIsSolvedBothWays() {
    Model model = model("time-sharing", Map.of());
    Result whole = Macaw.solve(model, Method.EXACT, OPTIONS);
    Result reduced = Macaw.solve(model, Method.FES, OPTIONS);
    assertThat(whole.states()).hasValue(75_348);
    for (String measure : List.of("throughput", "response", "at_cpu")) {
      assertThat(reduced.value(measure)).isCloseTo(whole.value(measure), withinPercentage(1));
    }
  }
}
