package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.internal.exact.ExactSolver;

/** Capacities, priorities, class switching and arrivals that are not Poisson, in closed forms. */
class NetworkFeaturesTest {
  private static Result exact(String text) {
    return new ExactSolver().solve(MacawLanguage.parse("m", text).model(), Options.defaults());
  }

  @Test
  void agreesWithAChainThatListsEveryJob() {
    for (long seed = 0; seed < 12; seed++) {
      ListedNetwork listed = ListedNetwork.extended(seed * 7919);
      TransientResult result =
          new ExactSolver()
              .solveTransient(
                  MacawLanguage.parse("m", listed.text()).model().select(List.of("count")),
                  TransientQuery.at(4),
                  Options.defaults());
      double[][] counts = listed.counts(4);
      for (int s = 0; s < ListedNetwork.STATIONS; s++) {
        for (int c = 0; c < ListedNetwork.CLASSES; c++) {
          assertThat(result.values("count[S" + s + ",C" + c + "]")[0])
              .as(listed.text())
              .isCloseTo(counts[s][c], within(1e-6));
        }
      }
    }
  }

  @Test
  void aFullStationLosesJobsEvenAboveALoadOfOne() {
    // M/M/1/2 with a load of 2 has the weights 1, 2, 4.
    String queue = "class J : rate 2 at S\nstation S : time 1 capacity 2\n";
    Result result = exact(queue);
    assertThat(result.value("loss[S]")).isCloseTo(4 / 7.0, within(1e-9));
    assertThat(result.value("response[S]")).isCloseTo(10 / 6.0, within(1e-9));
    assertThat(result.value("residence[S]")).isCloseTo(10 / 6.0, within(1e-9));
    assertThat(exact(queue + "measure m = rate(S[J].lost)").value("m"))
        .isCloseTo(8 / 7.0, within(1e-9));
  }

  @Test
  void arrivalsThatAreNotPoissonFindAServerBusyAsTakacsSays() {
    // With no room to wait, the loss is the transform of the time between arrivals at the rate 1.
    Result result = exact("class J : rate 1 scv 0.5 at S\nstation S : time 1 capacity 1");
    assertThat(result.value("loss[S]")).isCloseTo(4 / 9.0, within(1e-9));
  }

  @Test
  void aJobThatASubnetLetsInMayStillBeLost() {
    Result result =
        exact(
"""
class J : rate 2 at S
station S : time 1 capacity 2
subnet N : S limit 3
measure lost = rate(S.lost)
measure left = rate(N)
""");
    assertThat(result.value("lost")).isCloseTo(8 / 7.0, within(1e-9));
    assertThat(result.value("left")).isCloseTo(2, within(1e-9));
  }

  @Test
  void aBlockedJobKeepsItsServer() {
    // B holds 0, 1, or 1 with another blocked at A: a birth-death chain with weights 1, 2, 4.
    Result result =
        exact("class J : 5 at A\nstation A : rate 2\nstation B : rate 1 capacity 1 block");
    assertThat(result.value("throughput[A]")).isCloseTo(6 / 7.0, within(1e-9));
    assertThat(result.value("blocked[A]")).isCloseTo(4 / 7.0, within(1e-9));
    assertThat(result.value("utilization[A]")).isCloseTo(3 / 7.0, within(1e-9));
    assertThat(result.value("count[A]")).isCloseTo(5 - 6 / 7.0, within(1e-9));
  }
}
