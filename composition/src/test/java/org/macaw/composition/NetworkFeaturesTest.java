package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.exact.ExactSolver;

/** Capacities, priorities, class switching and arrivals that are not Poisson, in closed forms. */
class NetworkFeaturesTest {
  private static Result exact(String text) {
    return new ExactSolver().solve(MacawLanguage.parse("m", text).model(), Options.defaults());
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
