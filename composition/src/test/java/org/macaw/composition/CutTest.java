package org.macaw.composition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.macaw.composition.Models.exact;
import static org.macaw.composition.Models.model;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.exact.MarkovChain;
import org.macaw.composition.internal.chain.SharedChains;
import org.macaw.composition.internal.exact.ExactSolver;

/** Chains without end, against closed forms. */
class CutTest {
  private static final String TANDEM =
      """
      param first = 2
      param second = 2
      automaton Source { on -> on : put(1)! rate 1 }
      queue A : put(x) -> pass(x)
      automaton One { on -> on : pass(x)! rate first }
      queue B : pass(x) -> out(x)
      automaton Two { on -> on : out(x)! rate second }
      measure a = mean(count(A))
      measure b = mean(count(B))
      measure both = prob(count(A) > 20 and count(B) > 20)
      """;

  private static final String INFINITE_SERVER =
      """
      param arrivals = 300
      automaton Job[inf] {
        away -> busy : rate arrivals
        busy -> away : rate 1
      }
      measure jobs = mean(count(Job.busy))
      """;

  private static String queue(String arrivals, String service) {
    return """
    automaton Source { on -> on : put(1)! %s }
    queue Q : put(x) -> take(x)
    automaton Server { on -> on : take(x)! %s }
    measure jobs = mean(count(Q))
    """
        .formatted(arrivals, service);
  }

  private static void assertCovers(Estimate estimate, double truth) {
    assertThat(estimate.value().orElseThrow())
        .isCloseTo(truth, within(estimate.error().orElseThrow() + 1e-11 * truth));
    assertThat(estimate.relativeError().orElseThrow()).isLessThanOrEqualTo(1e-6);
  }

  private static void assertRefuses(String text, SolveException.Reason reason, String cause) {
    assertThatThrownBy(
            () -> ExactSolver.within(Duration.ofMillis(200)).solve(model(text), Options.defaults()))
        .isInstanceOfSatisfying(
            SolveException.class, refusal -> assertThat(refusal.reason()).isEqualTo(reason))
        .hasMessageContaining(cause);
  }

  /** Returns the mean of a birth-and-death chain whose births have rate 1. */
  private static double meanLength(IntToDoubleFunction service) {
    double weight = 1;
    double total = 1;
    double jobs = 0;
    for (int n = 1; n < 20_000; n++) {
      weight /= service.applyAsDouble(n);
      total += weight;
      jobs += n * weight;
    }
    return jobs / total;
  }

  @Test
  void theErrorCoversPollaczekAndKhinchine() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 6; i++) {
      double load = i == 0 ? 0.99 : random.nextDouble(0.05, 0.95);
      double scv = i == 0 ? 1 : random.nextDouble(0.3, 6);
      Result result = exact(queue("rate " + load, "after 1 scv " + scv));
      assertCovers(result.estimate("jobs"), load + load * load * (1 + scv) / (2 * (1 - load)));
      assertThat(result.notes()).singleElement().asString().contains("was cut", "queue Q");
    }
  }

  @Test
  void reachesTailsThatOnlyAMeasureAsksFor() {
    Result far = exact(queue("rate 1", "rate 2") + "measure long = prob(count(Q) > 700)");
    assertCovers(far.estimate("long"), Math.pow(0.5, 701));
    Result corner = exact(TANDEM, "second=4");
    assertCovers(corner.estimate("b"), 1 / 3.0);
    assertCovers(corner.estimate("both"), Math.pow(0.125, 21));
  }

  @Test
  void findsProbabilityFarFromTheStart() {
    assertCovers(exact(INFINITE_SERVER, "arrivals=1500").estimate("jobs"), 1500);
    assertCovers(
        exact(queue("rate 1", "rate if count(Q) > 600 and count(Q) < 1300 then 0.5 else 2"))
            .estimate("jobs"),
        meanLength(n -> n > 600 && n < 1300 ? 0.5 : 2));
    assertCovers(
        exact(queue("rate 1", "rate 1.2 / (1 + count(Q) / 2000) + (count(Q) / 3000) ^ 4"))
            .estimate("jobs"),
        meanLength(n -> 1.2 / (1 + n / 2000.0) + Math.pow(n / 3000.0, 4)));
  }

  @Test
  void aRareChangeForGoodDecidesTheLongRun() {
    String text =
        queue("rate if worn == 1 then 0.9 else 0.5", "rate 1")
            + "var worn : 0..1 = 0\nautomaton Wear { on -> on : rate 1e-20 do worn = 1 }";
    assertCovers(exact(text).estimate("jobs"), 9);
  }

  @Test
  void aFiniteOpenModelIsNotCut() {
    Result result = exact(queue("when count(Q) < 3000 rate 2", "rate 1"));
    assertThat(result.states()).hasValue(3001);
    assertThat(result.notes()).isEmpty();
    assertThat(result.value("jobs")).isCloseTo(2999, within(1e-6));
  }

  @Test
  void namesTheQueueThatIsOverloaded() {
    SolveException.Reason unstable = SolveException.Reason.UNSTABLE;
    assertRefuses(queue("rate 1.001", "after 1 scv 4"), unstable, "queue Q is overloaded");
    assertRefuses(queue("rate 1", "rate 1"), unstable, "no more than it gains");
    assertRefuses(queue("rate 1", "rate 2 / (1 + count(Q) / 2000)"), unstable, "queue Q");
    assertRefuses(queue("rate 1", "rate if count(Q) > 700 then 0.9 else 2"), unstable, "queue Q");
    assertRefuses(TANDEM.replace("second = 2", "second = 0.95"), unstable, "queue B");
  }

  @Test
  void aStableModelOutOfReachIsALimit() {
    SolveException.Reason limit = SolveException.Reason.LIMIT;
    assertRefuses(queue("rate 0.999999", "rate 1"), limit, "too large");
    assertRefuses(queue("rate 2", "rate 1 + count(Q) * 1e-9"), limit, "too large");
    assertRefuses(queue("rate 2", "rate if count(Q) > 1e8 then 3 else 1"), limit, "too large");
  }

  @Test
  void refusesToWeighSeveralLongRuns() {
    String text =
        queue("rate 0.3 * mode", "rate 1")
            + """
            var mode : 0..2 = 0
            automaton Choice {
              open -> made : rate 1 do mode = 1
              open -> made : rate 1 do mode = 2
            }
            """;
    assertThatThrownBy(() -> exact(text)).hasMessageContaining("several sets of states");
  }

  @Test
  void followsAnUnboundedModelThroughTime() {
    TransientQuery query =
        TransientQuery.at(0.5, 3).fromSteady(model(INFINITE_SERVER, "arrivals=20"));
    TransientResult result =
        new ExactSolver().solveTransient(model(INFINITE_SERVER), query, Options.defaults());
    assertCovers(result.estimates("jobs").get(0), 300 - 280 * Math.exp(-0.5));
    assertCovers(result.estimates("jobs").get(1), 300 - 280 * Math.exp(-3));
    assertThat(result.notes()).singleElement().asString().contains("was cut");
  }

  @Test
  void anOverloadedModelHasValuesAtGivenTimes() {
    Model births = model(queue("rate 3", "rate 0"));
    TransientResult result =
        new ExactSolver().solveTransient(births, TransientQuery.at(200), Options.defaults());
    assertCovers(result.estimates("jobs").get(0), 600);
  }

  @Test
  void eachPointOfASweepGetsItsOwnCut() {
    ExactSolver solver = new ExactSolver().sharing(new SharedChains());
    for (double load : new double[] {0.2, 0.98}) {
      Result result = solver.solve(model(queue("rate " + load, "rate 1")), Options.defaults());
      assertCovers(result.estimate("jobs"), load / (1 - load));
    }
  }

  @Test
  void aQueueMayBeEmptyThroughoutTheFirstCuts() {
    Model pool =
        model(
            """
            automaton Source { on -> on : put(1)! after 0.05 scv 0.25 }
            queue Q : put(x) -> take(x)
            automaton Thread[300] {
              idle -> busy : take(x)!
              busy -> idle : rate 1
            }
            measure busy = mean(count(Thread.busy))
            """);
    assertCovers(new ExactSolver().solve(pool, Options.defaults()).estimate("busy"), 20);
  }

  @Test
  void whatNeedsTheWholeChainRefuses() {
    assertThatThrownBy(() -> MarkovChain.of(model(queue("rate 1", "rate 2")), Options.defaults()))
        .hasMessageContainingAll("no end", "queue Q");
  }
}
