package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.simulation.SimulationSolver;

/** Networks under the rules of components. */
class NetworkTest {
  private static final String PAIR =
      """
      param jobs = 1
      param p = 0
      class Job : jobs at A
      station A : rate 2
      station B : rate 3
      route A -> B p, A 1 - p
      route B -> A
      measure at_b = mean(count(B))
      """;

  private static Model model(String text) {
    return MacawLanguage.parse("m", text).model();
  }

  private static Result exact(String text) {
    return new ExactSolver().solve(model(text), Options.defaults());
  }

  @Test
  void agreesWithAChainThatListsEveryJob() {
    for (long seed = 0; seed < 14; seed++) {
      ListedNetwork listed = new ListedNetwork(seed * 7919);
      Result result = exact(listed.text());
      double[][] counts = listed.counts(Double.POSITIVE_INFINITY);
      for (int s = 0; s < ListedNetwork.STATIONS; s++) {
        for (int c = 0; c < ListedNetwork.CLASSES; c++) {
          assertThat(result.value("count[S" + s + ",C" + c + "]"))
              .as(listed.text())
              .isCloseTo(counts[s][c], within(1e-7));
        }
      }
    }
  }

  @Test
  void busyServersAreThroughputTimesServiceTime() {
    for (String kind : List.of("fifo", "ps", "lifo", "fifo scv 2", "ps scv 0.5", "lifo scv 4")) {
      Result result =
          exact(
              "class A : 2 at T\nclass B : 2 at T\nstation T : time 1 servers inf\nstation S : time [2, 3] servers 2 "
                  + kind);
      assertThat(result.value("busy[S,B]"))
          .as(kind)
          .isCloseTo(3 * result.value("throughput[S,B]"), within(1e-8));
    }
  }

  @Test
  void jobsThatWaitForASubnetAddOneStateEach() {
    Result result =
        exact(
            """
            class Job : 6 at T
            station T : time 1 servers inf
            station A : time 1
            station B : time 2
            route T -> A 0.3, B 0.7
            route A -> T
            route B -> T
            subnet N : A, B limit 2
            measure balance = rate(N) - rate(T)
            """);
    // Six ways to place up to two jobs, and three for each of the four that can wait.
    assertThat(result.states()).hasValue(6 + 3 * 4);
    assertThat(result.value("balance")).isCloseTo(0, within(1e-9));
  }

  @Test
  void aStationWithoutServiceTimePassesJobsOn() {
    Result result = exact("class J : 1 at A\nstation A : time 0\nstation B : time 4");
    assertThat(result.value("throughput[A]")).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void simulatesFixedServiceAsTheFormulasSay() {
    for (Map.Entry<String, Double> mean : Map.of("fifo", 0.75, "ps", 1.0).entrySet()) {
      Model open =
          model("class J : rate 0.5 at S\nstation S : time 1 scv 0 " + mean.getKey())
              .select(List.of("count"));
      assertThat(
              new SimulationSolver()
                  .solve(open, Options.defaults().withPrecision(0.03))
                  .value("count[S]"))
          .isCloseTo(mean.getValue(), within(0.04));
    }
  }

  @Test
  void solvesOpenNetworksUnlessTheyAreOverloaded() {
    assertThat(exact("class J : rate 1 at S\nstation S : time 0.5").value("count[S]"))
        .isCloseTo(1, within(1e-6));
    Model overloaded =
        model("class J : rate 3 at S\nstation S : time 0.5 servers 2\nroute S -> S 0.5, exit 0.5");
    assertThatThrownBy(() -> new SimulationSolver().solve(overloaded, Options.defaults()))
        .hasMessageContainingAll("'S'", "1.5");
  }

  @Test
  void checksRoutesThatReadTheStateWhereTheyAreTaken() {
    assertThatThrownBy(() -> exact(PAIR.replace("B p, A 1 - p", "B count(A) / 4, A 0.5")))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("'A'", "sum to 0.75");
  }

  @Test
  void drainsAStationThatNoRouteLeadsToAnyMore() {
    ModelSource source = MacawLanguage.parse("m", PAIR);
    TransientQuery query = TransientQuery.at(0.5).fromSteady(source.model(Map.of("p", "1")));
    assertThat(
            new ExactSolver()
                .solveTransient(source.model(), query, Options.defaults())
                .values("at_b")[0])
        .isCloseTo(0.4 * Math.exp(-1.5), within(1e-7));
    assertThatThrownBy(
            () ->
                new ExactSolver()
                    .solveTransient(source.model(Map.of("jobs", "2")), query, Options.defaults()))
        .hasMessageContaining("Job.jobs");
  }
}
