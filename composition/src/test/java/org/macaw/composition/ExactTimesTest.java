package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.Tail;
import org.macaw.composition.internal.exact.ExactSolver;

/** Exact times against closed forms. */
class ExactTimesTest {
  private static final String QUEUE =
      """
      param load = 0.8
      automaton Source {
        on -> on : put! rate load
      }
      queue Line : put -> take
      automaton Server {
        idle -> busy : take!
        busy -> idle : rate 1
      }
      """;

  private static final String PARTS =
      """
      automaton Part[2] {
        up   -> down : rate 1e-9
        down -> up   : rate 1e3
      }
      """;

  @Test
  void theWaitOfOneServerIsExponentialAfterAnAtom() {
    Result result =
        Models.exact(
            QUEUE
                + """
                measure at_once = prob(time(Line) <= 0)
                measure never   = prob(time(Line) < 0)
                measure late    = prob(100 < time(Line))
                measure p10     = quantile(time(Line), 0.1)
                measure far     = quantile(time(Line), 1 - 1e-9)
                measure wait    = mean(time(Line))
                measure spread  = variance(time(Line))
                """);

    assertClose(result, "at_once", 0.2);
    assertThat(result.value("never") + result.value("p10")).isZero();
    assertClose(result, "late", 0.8 * Math.exp(-20));
    assertClose(result, "far", 5 * Math.log(0.8e9));
    assertClose(result, "wait", 4);
    assertClose(result, "spread", 24);
    Tail.Point last = Iterables.getLast(Iterables.getOnlyElement(result.tails()).curve());
    assertThat(last.probability())
        .isCloseTo(0.8 * Math.exp(-last.time() / 5), withinPercentage(1e-3));
  }

  @Test
  void aStayEndsEvenIfTheNextBeginsAtOnce() {
    Result result = Models.exact(QUEUE + "measure p = quantile(time(Server.busy), 0.5)");

    assertClose(result, "p", Math.log(2));
  }

  /** Coffman, Muntz and Trotter (1970) give the variance of a processor-shared visit. */
  @Test
  void laterArrivalsSlowAJobThatSharesAProcessor() {
    Result result =
        Models.exact(
            """
            automaton Job[inf] {
              away   -> served : rate 0.5
              served -> away   : rate 1 / count(Job.served)
            }
            measure response = mean(time(Job.served))
            measure spread   = variance(time(Job.served))
            """);

    assertClose(result, "response", 2);
    assertClose(result, "spread", 4 * 2.5 / 1.5);
  }

  /** The wait of the lower of two priorities, with Takács's second moment. */
  @Test
  void anEntryIsOvertakenByHigherPriorities() {
    Result result =
        Models.exact(
            """
            automaton Source[high: 1, low: 1] {
              on -> on : put(self)! rate 0.2
            }
            queue Line : put(c) -> take(c) priority c == high
            automaton Server {
              idle -> busy : take(c)!
              busy -> idle : rate 1
            }
            measure square = variance(time(Line[low])) + mean(time(Line[low])) ^ 2
            """);

    double second =
        2.4 / (3 * 0.64 * 0.6) + 0.64 / (2 * 0.64 * 0.36) + 0.8 * 0.4 / (2 * 0.512 * 0.6);
    assertClose(result, "square", second);
  }

  @Test
  void aTimeToFailureMayBeVeryStiff() {
    Result result =
        Models.exact(
            PARTS
                + """
                formula failed = count(Part.down) == 2
                measure life   = mean(time(until failed))
                measure median = quantile(time(until failed), 0.5)
                measure early  = prob(time(until failed) <= 1e6)
                """);

    assertClose(result, "life", 5e20);
    assertClose(result, "median", 5e20 * Math.log(2));
    assertClose(result, "early", 2e-15);
  }

  @Test
  void aConditionCountsEvenIfItHoldsForNoTime() {
    Result result =
        Models.exact(
            """
            automaton Link {
              up   -> down : rate 0.25
              down -> up
            }
            measure life  = mean(time(until count(Link.down) == 1))
            measure born  = mean(time(until count(Link.up) == 1))
            measure never = quantile(time(until count(Link.up) == 2), 0.5)
            """);

    assertClose(result, "life", 4);
    assertThat(result.value("born")).isZero();
    assertThat(result.value("never")).isInfinite();
  }

  @Test
  void aTimeFromTheStartNeedsNeitherALongRunNorAnEnd() {
    String measures =
        """
        automaton Fuse {
          whole -> blown : rate 0.5
        }
        measure blown = mean(time(until count(Fuse.blown) == 1))
        measure three = mean(time(until count(Line) == 2))
        """;

    Result result = Models.exact(QUEUE + measures, "load=2");

    assertClose(result, "blown", 2);
    assertClose(result, "three", 0.5 + 0.75 + 0.875);
  }

  @Test
  void aStayThatNeverBeginsHasNoValue() {
    Result result = Models.exact(QUEUE + "measure p = quantile(time(Line), 0.5)", "load=0");

    assertThat(result.estimate("p").value()).isEmpty();
  }

  @Test
  void transientRefusesATime() {
    Model model = Models.model(QUEUE + "measure wait = mean(time(Line))");

    assertThatThrownBy(
            () -> new ExactSolver().solveTransient(model, TransientQuery.at(1), Options.defaults()))
        .hasMessageContaining("use the command solve");
  }

  private static void assertClose(Result result, String key, double truth) {
    assertThat(result.value(key)).as(key).isCloseTo(truth, withinPercentage(1e-4));
  }
}
