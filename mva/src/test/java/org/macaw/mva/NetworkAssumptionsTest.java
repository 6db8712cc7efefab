package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.solvers.AmvaSolver;
import org.macaw.mva.internal.solvers.FesSolver;
import org.macaw.mva.internal.solvers.MarieSolver;
import org.macaw.mva.internal.solvers.MvaSolver;

class NetworkAssumptionsTest {
  private static final String LOCK =
      """
      class Job : rate 0.4 at A
      station A : time 1 scv %s
      station B : time 1
      route A -> B
      route B -> exit
      subnet Lock : A, B limit 1
      measure jobs = mean(count(Lock))
      """;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 1, 9})
  void aLockFollowsPollaczekAndKhinchin(double scv) {
    Result found = solve(new FesSolver(), LOCK.formatted(scv));
    double secondMoment = 4 + scv + 1;
    assertThat(found.value("jobs")).isCloseTo(0.8 + 0.16 * secondMoment / 0.4, within(1e-9));
    assertThat(found.warnings()).isEmpty();
  }

  @Test
  void aPoolWithVariableServiceWarnsOfItsScv() {
    String pool =
        """
        class Job : rate 2.5 at Work
        station Work : time 1 servers inf scv 5
        subnet Pool : Work limit %d
        measure jobs = mean(count(Pool))
        """;
    assertThat(solve(new FesSolver(), pool.formatted(3)).warnings())
        .singleElement()
        .asString()
        .contains("'Pool'", "scv is about 5.00");
    assertThat(solve(new FesSolver(), pool.formatted(12)).warnings()).isEmpty();
  }

  @Test
  void anOverloadIsTheVerdictOfTheApproximation() {
    assertThatThrownBy(() -> solve(new FesSolver(), LOCK.formatted(1).replace("0.4", "0.6")))
        .hasMessageContaining("verdict of the approximation");
  }

  @Test
  void noMethodIsFarOffWithoutAWarning() {
    Random random = new Random(5);
    double[] scvs = {1, 1, 0.5, 2, 10};
    int silent = 0;
    for (int trial = 0; trial < 30; trial++) {
      String text =
          """
          class Job : %d at Think
          station Think : time %s %s
          station A : time %s scv %s
          station B : time %s scv %s
          measure flow = rate(Think)
          measure at_a = mean(count(A))
          measure at_b = mean(count(B))
          """
              .formatted(
                  2 + random.nextInt(5),
                  0.3 + 4 * random.nextDouble(),
                  random.nextBoolean() ? "servers inf" : "",
                  0.1 + random.nextDouble(),
                  scvs[random.nextInt(scvs.length)],
                  0.1 + random.nextDouble(),
                  scvs[random.nextInt(scvs.length)]);
      String limited = text + "subnet Both : A, B limit " + (1 + random.nextInt(6));
      silent += checkIfSilent(new MarieSolver(), new ExactSolver(), text);
      silent += checkIfSilent(new FesSolver(), new ExactSolver(), limited);
      silent += checkIfSilent(new AmvaSolver(), new MvaSolver(), text.replace("scv", "ps scv"));
    }
    assertThat(silent).isBetween(40, 80);
  }

  private static int checkIfSilent(Solver method, Solver reference, String text) {
    Result found = solve(method, text);
    if (!found.warnings().isEmpty()) {
      return 0;
    }
    for (Estimate truth : solve(reference, text).estimates()) {
      double value = truth.value().orElseThrow();
      assertThat(found.value(truth.key().toString()))
          .as(found.method() + " on " + text)
          .isCloseTo(value, within(0.05 * value));
    }
    return 1;
  }

  private static Result solve(Solver solver, String text) {
    return solver.solve(MacawLanguage.parse("test.macaw", text).model(), Options.defaults());
  }
}
