package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.mva.internal.solvers.MvaSolver;

class MvaSolverTest {
  private static final List<String> SERVICES =
      List.of(
          "time [%s, %s] servers inf",
          "time [%s, %s] ps",
          "time [%s, %s] ps servers 2",
          "time [%s, %s] lifo",
          "time [%s, %s] ps speed [1.5, 0.8, 2]",
          "time [%s, %s] ps speed sqrt(n)",
          "time [%s, %s] ps speed by class min(n, c + 1)",
          "time %s",
          "time %s servers 2",
          "time %s speed 2");

  private static final String MEASURES =
      """
      subnet Back : B, C
      measure spread = variance(count(Back))
      measure own = variance(count(B[Y]))
      measure longer = prob(count(A) > count(B[X]))
      measure product = mean(count(Back[Y]) * count(B))
      measure leaving = rate(Back[Y])
      """;

  private static Model model(String text) {
    return MacawLanguage.parse("test.macaw", text).model(Map.of());
  }

  private static Result solve(String text) {
    return new MvaSolver().solve(model(text), Options.defaults());
  }

  private static String stations(SplittableRandom random) {
    return Stream.of("A", "B", "C")
        .map(
            name ->
                "station " + name + " : " + SERVICES.get(random.nextInt(SERVICES.size())) + "\n")
        .map(line -> line.formatted(random.nextDouble(0.2, 1), random.nextDouble(0.2, 1)))
        .collect(Collectors.joining());
  }

  private static void assertAgrees(Result found, Result expected, double tolerance, String text) {
    for (Estimate estimate : found.estimates()) {
      String key = estimate.key().toString();
      assertThat(found.value(key))
          .as("%s of%n%s", key, text)
          .isCloseTo(expected.value(key), within(tolerance));
    }
  }

  @Test
  void agreesWithTheChainOnRandomClosedNetworks() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 25; trial++) {
      String network =
          "class X : 2 at A\nclass Y : 3 at A\n"
              + stations(random)
              + "route A -> B\nroute X : B -> C 0.3, A 0.7\nroute Y : B -> C\nroute C -> A 0.6, B 0.4\n";
      for (String text : List.of(network, network + MEASURES)) {
        assertAgrees(
            solve(text), new ExactSolver().solve(model(text), Options.defaults()), 1e-6, text);
      }
    }
  }

  /** A source that serves one job at a time and is never empty sends a Poisson stream. */
  @Test
  void agreesWithALargeClosedClassOnRandomMixedNetworks() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 25; trial++) {
      String network =
          stations(random)
              + "station Source : time 5\nroute A -> B\nroute B -> C\nroute X : C -> A\n";
      for (String measures : List.of("", MEASURES)) {
        String open =
            "class X : 3 at A\nclass Y : rate 0.2 at A\nroute Y : C -> exit\n" + network + measures;
        String closed =
            "class X : 3 at A\nclass Y : 30 at Source\nroute Y : C -> Source\nroute Y : Source -> A\n"
                + network
                + measures;
        Result expected = solve(closed);
        for (Estimate estimate : solve(open).estimates()) {
          String key = estimate.key().toString();
          if (!key.contains("Source") && !key.startsWith("residence")) {
            assertThat(estimate.value().orElseThrow())
                .as("%s of%n%s", key, open)
                .isCloseTo(expected.value(key), within(1e-7));
          }
        }
      }
    }
  }

  @Test
  void keepsTinyProbabilitiesOfOpenQueues() {
    Result result =
        solve(
            """
            class Job : rate 1 at A
            station A : time 0.5
            station B : time 1000 servers inf
            measure tail = prob(count(A) >= 900)
            measure spread = variance(count(A) >= 500)
            measure poisson = variance(count(B))
            measure diverges = mean(3 ^ count(A))
            """);
    assertThat(result.value("tail")).isCloseTo(Math.pow(2, -900), withinPercentage(1e-9));
    assertThat(result.value("spread")).isCloseTo(Math.pow(2, -500), withinPercentage(1e-9));
    assertThat(result.value("poisson")).isCloseTo(1000, withinPercentage(1e-9));
    assertThat(result.omitted()).map(Object::toString).containsExactly("diverges");
  }

  @Test
  void givesTheMomentsOfPollaczekAndKhinchin() {
    String text =
        """
        class Job : rate 0.8 at Before
        station Before : time 1
        station Link : time 1 scv %s
        station After : time 2 servers inf
        measure jobs = mean(count(Link))
        measure spread = variance(count(Link))
        measure after = mean(count(After))
        """;
    // The second and third moments of a fixed time, an Erlang-2 one and a Coxian of scv 2.
    for (double[] moments : new double[][] {{1, 1}, {1.5, 3}, {3, 16.5}}) {
      Result result = solve(text.formatted(moments[0] - 1));
      double waiting = 0.64 * moments[0] / 0.4;
      double variance = 0.512 * moments[1] / 0.6 + waiting * waiting + waiting * (3 - 1.6) + 0.16;
      assertThat(result.value("jobs")).isCloseTo(0.8 + waiting, withinPercentage(1e-10));
      assertThat(result.value("spread")).isCloseTo(variance, withinPercentage(1e-9));
      assertThat(result.value("after")).isCloseTo(1.6, withinPercentage(1e-10));
    }
  }

  @Test
  void refusesWithTheCauseAndARemedy() {
    refuses("class J : 3 at A\nstation A : time 1\nstation B : time 1 scv 4", "'B'", "marie");
    refuses("class J : 3 at A\nclass K : 1 at A\nstation A : time [1, 2]", "'A'", "different");
    refuses(
        "class J : 3 at A\nstation A : time 1\nstation B : time 1\nsubnet M : B limit 2",
        "'M'",
        "fes");
    refuses("class J : rate 6 at A\nstation A : time 0.2", "'A'", "1.2");
    refuses(
        "class J : rate 1 at A\nstation A : time 0.5 scv 0\nstation B : time 0.5",
        "'B'",
        "Poisson");
    refuses("class J : 90000 at A\nclass K : 90000 at A\nstation A : time 1 ps", "amva");
  }

  private static void refuses(String text, String... words) {
    assertThatThrownBy(() -> solve(text))
        .isInstanceOf(SolveException.class)
        .hasMessageContainingAll(words);
  }
}
