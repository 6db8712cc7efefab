package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.macaw.composition.Models.exact;

import java.util.Arrays;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.exact.ExactSolver;

class ExactSolverTest {
  private static final Percentage CLOSE = withinPercentage(1e-7);

  private static final String REPAIRMAN =
      """
      param n = 5
      param think = 4
      param servers = 1
      automaton Client[n] {
        thinking -> waiting : request(self)! after think
        waiting -> thinking : reply(self)?
      }
      queue Backlog : request(c) -> start(c)
      automaton Server[servers] {
        idle -> busy(c) : start(c)!
        busy(c) -> idle : reply(c)! after 1
      }
      measure throughput = rate(reply)
      measure started = rate(start)
      """;

  @ParameterizedTest
  @CsvSource({"5, 4, 1", "40, 10, 3", "10000, 10500, 1", "3000, 2, 1000"})
  void matchesTheMachineRepairmanFormula(int n, double think, int servers) {
    double[] logWeights = new double[n + 1];
    for (int k = 1; k <= n; k++) {
      logWeights[k] = logWeights[k - 1] + Math.log((n - k + 1) / think / Math.min(k, servers));
    }
    double top = Arrays.stream(logWeights).max().orElseThrow();
    double total = 0;
    double busy = 0;
    for (int k = 0; k <= n; k++) {
      total += Math.exp(logWeights[k] - top);
      busy += Math.exp(logWeights[k] - top) * Math.min(k, servers);
    }
    Result result = exact(REPAIRMAN, "n=" + n, "think=" + think, "servers=" + servers);
    assertThat(result.states()).hasValue(n + 1);
    assertThat(result.value("throughput")).isCloseTo(busy / total, CLOSE);
    assertThat(result.value("started")).isCloseTo(busy / total, CLOSE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.3333333333333333, 0.4, 0.75, 1, 1.5, 6})
  void coxianServiceMatchesPollaczekKhinchin(double scv) {
    Result result =
        exact(
            """
        param spread = 1
        var jobs : 0..600 = 0
        automaton Source { on -> on : rate 0.5 when jobs < 600 do jobs = jobs + 1 }
        automaton Server { on -> on : after 1 scv spread when jobs > 0 do jobs = jobs - 1 }
        measure length = mean(jobs)
        """,
            "spread=" + scv);
    assertThat(result.value("length")).isCloseTo(0.5 + 0.25 * (1 + scv), CLOSE);
  }

  @Test
  void countsTheFiringsInALoopOfInstantaneousSteps() {
    Result result =
        exact(
            """
        automaton Sender {
          resting -> trying : after 2
          trying -> failed : attempt! weight 3
          trying -> resting : attempt! weight 1
          failed -> trying : weight 4
          failed -> cooling : weight 1
          cooling -> resting : after 5
        }
        measure attempts = rate(attempt)
        """);
    double attempts = 1 / (1 - 0.75 * 0.8);
    assertThat(result.value("attempts"))
        .isCloseTo(attempts / (2 + 5 * attempts * 0.75 * 0.2), CLOSE);
    assertThat(result.states()).hasValue(2);
  }

  @Test
  void aBlockedTransitionDoesNotHoldBackLowerPriorities() {
    Result result =
        exact(
            """
        automaton Caller {
          resting -> calling : rate 1
          calling -> resting : call! priority 2
          calling -> resting : missed! priority 1
          calling -> resting : never!
        }
        automaton Phone {
          free -> busy : call?
          busy -> free : rate 3
        }
        measure missed = rate(missed)
        measure never = rate(never)
        """);
    assertThat(result.value("missed")).isCloseTo(0.25, CLOSE);
    assertThat(result.value("never")).isZero();
  }

  @Test
  void listenersShareARateByTheirWeights() {
    Result result =
        exact(
            """
        automaton Target[[2, 1]] { on -> on : hit(self)? weight 3 * self }
        automaton Shooter { on -> on : hit(t)! rate 8 }
        measure hits[c in Target] = rate(hit[c])
        """);
    assertThat(result.value("hits[1]")).isCloseTo(4, CLOSE);
    assertThat(result.value("hits[2]")).isCloseTo(4, CLOSE);
  }

  @Test
  void updatesReadTheStateBeforeTheFiring() {
    Result result =
        exact(
            """
        var x : 0..5 = 1
        var y : 0..5 = 4
        automaton Left { on -> on : swap! rate 1 do x = y }
        automaton Right { on -> on : swap? do y = x }
        measure spread = variance(x)
        measure total = mean(x + y)
        """);
    assertThat(result.value("spread")).isCloseTo(2.25, CLOSE);
    assertThat(result.value("total")).isCloseTo(5, CLOSE);
  }

  @Test
  void warnsOfADeadlockWithAShortestPath() {
    Result result =
        exact(
            """
        automaton Job {
          fresh -> slow : rate 1
          slow -> slower : rate 1
          slower -> stuck : rate 1
          fresh -> stuck : crash! rate 1
        }
        measure stuck = prob(count(Job.stuck) == 1)
        """);
    assertThat(result.value("stuck")).isCloseTo(1, CLOSE);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("deadlock", "fresh -> stuck (crash)")
        .doesNotContain("slower");
  }

  @Test
  void namesTheStepsOfATimelessLoop() {
    assertThatThrownBy(() -> exact("automaton A {\n a -> b : rate 1\n b -> c\n c -> b\n}"))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("b -> c", "c -> b", "time never passes");
  }

  @Test
  void showsTheStateAndPathOfAnOverflow() {
    assertThatThrownBy(
            () -> exact("var x : 0..2 = 0\nautomaton A {\n a -> a : up! rate 1 do x = x + 1\n}"))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("test.macaw:3:", "sets x to 3", "x = 2", "(up); A, line 3 (up)");
  }

  @Test
  void refusesTwoWritersOfOneVariable() {
    assertThatThrownBy(
            () ->
                exact(
                    """
        var x : 0..2 = 0
        automaton A { a -> a : go! rate 1 do x = 1 }
        automaton B { b -> b : go? do x = 2 }
        """))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("both write x");
  }

  @Test
  void refusesAFixedDelay() {
    assertThatThrownBy(() -> exact("automaton A { a -> a : after 1 scv 0 }"))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("fixed delay");
  }

  @Test
  void namesWhatGrowsWhenTheChainIsTooLarge() {
    Model model = Models.model(REPAIRMAN, "n=[1,1,1,1,1,1,1,1,1,1]");
    assertThatThrownBy(() -> new ExactSolver().solve(model, Options.defaults().withMaxStates(3000)))
        .isInstanceOf(SolveException.class)
        .hasMessageContainingAll("queue Backlog", "3000", "--max-states");
  }
}
