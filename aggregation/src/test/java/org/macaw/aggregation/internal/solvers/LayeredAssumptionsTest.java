package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.macaw.aggregation.internal.solvers.LayeredSolutionTest.layered;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/**
 * Models that break what the layers assume get a right value, or an error that covers the truth.
 */
class LayeredAssumptionsTest {
  private static final String POOL =
      """
      queue Q : put(x) -> take(x) %s
      automaton Server[%d] {
        idle -> busy : take(x)!
        busy -> idle : after 1 scv %s
      }
      measure waiting = mean(count(Q))
      """;

  private static String source(double gap, double scv) {
    return "automaton Source { on -> on : put(1)! after %s scv %s }\n".formatted(gap, scv);
  }

  private static void assertCovers(Result result, String measure, double truth) {
    assertThat(result.value(measure))
        .as(measure)
        .isCloseTo(truth, within(result.estimate(measure).error().orElseThrow()));
  }

  @ParameterizedTest
  @CsvSource({"0.8, 9, 1", "0.3, 9, 1", "0.8, 0.25, 1", "0.3, 0.5, 1", "0.7, 4, 5", "0.7, 0.5, 5"})
  void theErrorCoversSendsThatAreNotPoisson(double load, double scv, int servers) {
    String source = source(1 / (load * servers), scv);
    Result cut = Models.exact(Models.parse(source + POOL.formatted("capacity 500", servers, 1)));

    assertCovers(layered(source + POOL.formatted("", servers, 1)), "waiting", cut.value("waiting"));
  }

  @Test
  void batchesAtOneServerWaitAsTheClosedFormSays() {
    String batches =
        """
        automaton Source {
          calm -> one  : rate 0.25
          one  -> two  : put(1)!
          two  -> last : put(1)!
          last -> calm : put(1)!
        }
        """;

    assertThat(layered(batches + POOL.formatted("", 1, 1)).value("waiting"))
        .isCloseTo(2 * 0.75 / 0.25 - 0.75, withinPercentage(0.5));
  }

  @Test
  void theErrorCoversTheBurstsThatLeaveAVariableServer() {
    String tandem =
        """
        automaton Source { on -> on : ask(1)! rate 0.5 }
        queue Asks : ask(x) -> hear(x) %s
        automaton Front {
          idle -> busy : hear(x)!
          busy -> idle : put(1)! after 1 scv 4
        }
        """;
    Result cut =
        Models.exact(
            Models.parse(tandem.formatted("capacity 60") + POOL.formatted("capacity 40", 1, 1)));

    assertCovers(
        layered(tandem.formatted("") + POOL.formatted("", 1, 1)), "waiting", cut.value("waiting"));
  }

  @ParameterizedTest
  @CsvSource({"60, 54", "500, 480"})
  void aLargePoolWaitsAsErlangSays(int servers, double rate) {
    double loss = 1;
    for (int n = 1; n <= servers; n++) {
      loss = rate * loss / (n + rate * loss);
    }
    double load = rate / servers;
    double delayed = loss / (1 - load * (1 - loss));

    assertThat(layered(source(1 / rate, 1) + POOL.formatted("", servers, 1)).value("waiting"))
        .isCloseTo(delayed * load / (1 - load), withinPercentage(0.5));
  }

  @Test
  void aLargePoolOwnsUpToTheVariabilityThatItsChainCannotHold() {
    String source = source(1 / 76.0, 1);
    Result exponential = layered(source + POOL.formatted("", 80, 1));
    Result variable = layered(source + POOL.formatted("", 80, 4));

    // In heavy traffic the wait grows with 1 + scv, and at this load by well over half as much.
    assertThat(variable.value("waiting") + variable.estimate("waiting").error().orElseThrow())
        .isGreaterThan(2 * exponential.value("waiting"));
  }

  @Test
  void aVerdictOfOverloadSaysWhoseItIs() {
    assertThatThrownBy(() -> layered(source(1 / 70.0, 1) + POOL.formatted("", 60, 1)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("the approximation of mac finds Server overloaded")
        .hasMessageContaining("it serves 60.00");
  }

  @Test
  void aRequestMayTakeNoTime() {
    Result result =
        layered(
            """
            automaton Source { on -> on : ask(1)! rate 0.5 }
            queue Asks : ask(x) -> hear(x)
            automaton Relay {
              idle -> busy : hear(x)!
              busy -> idle : put(1)!
            }
            measure relayed = mean(count(Asks))
            """
                + POOL.formatted("", 1, 1));

    assertThat(result.value("relayed")).isZero();
    assertThat(result.value("waiting")).isCloseTo(0.5, withinPercentage(0.5));
  }

  @Test
  void aChainThatIsNearlyAlwaysEmptyIsStillSolved() {
    String text =
        """
        automaton Source { on -> on : put(1)! rate 0.0002 }
        queue Q : put(x) -> take(x)
        automaton Front[20] {
          idle    -> calling : take(x)!
          calling -> blocked : ask(self)!
          blocked -> idle    : tell(self)?
        }
        queue Asks : ask(c) -> hear(c)
        automaton Back {
          idle    -> busy(c) : hear(c)!
          busy(c) -> idle    : tell(c)! after 1 scv 0.25
        }
        measure waiting = mean(count(Asks))
        """;

    assertThat(layered(text).value("waiting"))
        .isCloseTo(0.0002 * 0.0002 * 1.25 / (2 * 0.9998), withinPercentage(5));
  }

  @Test
  void serversThatTakeTurnsKeepTheirProcessorBusy() {
    String text =
        """
        automaton User[%d] {
          thinking -> waiting  : ask(self)! after %d
          waiting  -> thinking : tell(self)?
        }
        queue Asks : ask(c) -> hear(c)
        automaton Web {
          idle       -> ready(c)   : hear(c)!
          ready(c)   -> running(c) : run(self)!
          running(c) -> calling(c) : ran(self)?
          calling(c) -> blocked(c) : fetch(self)!
          blocked(c) -> telling(c) : give(self)?
          telling(c) -> idle       : tell(c)!
        }
        queue Fetches : fetch(w) -> find(w)
        automaton Store {
          idle       -> giving(w) : find(w)!
          giving(w)  -> ready     : give(w)!
          ready      -> running   : run(self)!
          running    -> idle      : ran(self)?
        }
        queue Runs : run(t) -> start(t)
        automaton Host {
          idle    -> busy(t) : start(t)!
          busy(t) -> idle    : ran(t)! after 1
        }
        measure throughput = rate(tell)
        """;

    for (int users : new int[] {4, 30}) {
      for (int think : new int[] {users / 2, 2 * users, 4 * users}) {
        String sized = text.formatted(users, think);
        Result result = layered(sized);
        double truth = Models.exact(Models.parse(sized)).value("throughput");

        assertThat(result.value("throughput"))
            .as("%d users who think for %d", users, think)
            .isCloseTo(truth, withinPercentage(think < users ? 2 : 4))
            .isCloseTo(truth, within(result.estimate("throughput").error().orElseThrow()));
      }
    }
  }

  @Test
  void macSaysWhenItSolvedTheWholeChain() {
    String text = source(2, 1) + POOL.formatted("capacity 1", 1, 1);
    Result result = new MacSolver().solve(Models.parse(text), Options.defaults());

    assertThat(result.accuracy()).isEqualTo(Accuracy.EXACT);
    assertThat(result.notes()).singleElement().asString().contains("the whole chain");
    assertThat(result.value("waiting")).isCloseTo(1.0 / 7, withinPercentage(1e-6));
  }
}
