package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.mva.internal.solvers.AmvaSolver;
import org.macaw.mva.internal.solvers.CmvaSolver;
import org.macaw.mva.internal.solvers.FesSolver;
import org.macaw.mva.internal.solvers.MarieSolver;
import org.macaw.mva.internal.solvers.MvaSolver;

/** The times of visits and passages, by the chain and by closed forms. */
class NetworkTimesTest {
  private static final String REPAIR =
      "class J : 4 at T; station T : time 2 servers inf; station S : time 1;";

  private static Model model(String text) {
    return MacawLanguage.parse("m", text.replace(';', '\n')).model();
  }

  private static Result exact(Model model) {
    return new ExactSolver().solve(model, Options.defaults());
  }

  private static Result mva(String text) {
    return new MvaSolver().solve(model(text), Options.defaults());
  }

  /** At a load of 1/4 the mean is 4/3 under each order. The variances are the textbook ones. */
  @ParameterizedTest
  @CsvSource({"fifo, 1.7777777778", "ps, 2.2857142857", "lifo, 2.9629629630"})
  void theOrderDecidesTheVariance(String discipline, double variance) {
    String text =
        "class J : rate 0.25 at S; station S : time 1 %s capacity 25; route S -> exit; measure v = variance(time(S))";

    assertThat(exact(model(text.formatted(discipline))).value("v"))
        .isCloseTo(variance, withinPercentage(1e-4));
  }

  @Test
  void aTandemTakesASumOfExponentials() {
    Result result =
        mva(
            "class J : rate 1 at A; station A : rate 2; station B : rate 3;"
                + "measure late = prob(time(J) > 20)");

    assertThat(result.value("late"))
        .isCloseTo(2 * Math.exp(-20) - Math.exp(-40), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        REPAIR + "measure a = prob(time(J) > 3); measure b = quantile(time(S), 0.99)",
        """
        class A : 2 at T; class B : 2 at T; station T : time [1, 3] scv [0.5, 3] servers inf
        station S : time 1 servers 2; station P : time [0.2, 0] ps
        route T -> S; route S -> S 0.3, P 0.7; route P -> T
        measure a[c in class] = prob(time(S[c]) > 2); measure b = variance(time(T))
        measure d = quantile(time(S), 0.9)""",
        """
        class J : rate 0.1 at A; station A : time 1 servers 2; station B : time 0.5
        measure a = prob(time(J) > 3); measure b = variance(time(A))"""
      })
  void closedFormsAgreeWithTheChain(String text) {
    Result exact = exact(model(text));
    Result found = mva(text);
    for (MeasureKey key : model(text).measureKeys()) {
      assertThat(found.value(key.toString()))
          .as(key.toString())
          .isCloseTo(exact.value(key.toString()), withinPercentage(1e-5));
    }
  }

  /** Each network lets its jobs wait in one FIFO line before one exponential server. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "station S : time 1 ps; subnet N : S limit 1",
        "station S : time 1 lifo; subnet N : S limit 1",
        "station W : time 0; station S : time 1 ps capacity 1 block; subnet N : W, S",
        "station S : time 1 speed [1]; subnet N : S"
      })
  void everyLineKeepsItsOrder(String inside) {
    String text = "class J : 4 at T; station T : time 2 servers inf;" + inside;

    assertThat(exact(model(text + "; measure a = prob(time(N) > 3)")).value("a"))
        .isCloseTo(
            mva(REPAIR + "measure a = prob(time(S) > 3)").value("a"), withinPercentage(1e-6));
  }

  /** The stays are followed in the richer form, and Little's law is applied to the plain one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        class A : 2 at T; class B : 1 at T; station T : time 1; station S : time [1, 2] lifo servers 2
        route T -> T 0.2, S 0.8; route S -> S 0.3, T 0.7""",
        """
        class A : 2 at T; class B : 2 at T; station T : time 1 capacity 4 block
        station S : time [1, 2] priority [1, 2] preempt servers 2 capacity 3 block""",
        """
        class A : 3 at T; class B : 0 at S; station T : time 1 servers inf; station S : time [1, 0.5] scv 2
        route A : T -> S; route A : S -> S as B 0.5, T 0.5; route B : S -> T as A; subnet N : T, S""",
        """
        class A : rate 1 scv 0.5 at T; class B : rate 0.5 at S; station T : time 1 capacity 2
        station S : time [1, 2] priority [2, 1] capacity 2; route T -> S; route S -> exit"""
      })
  void theMeanOfAFollowedJobIsLittles(String network) {
    for (String time : List.of("time(S)", "time(S[2])", "time(T)", "time(A)")) {
      double little = exact(model(network + "; measure m = mean(" + time + ")")).value("m");
      CheckedModel asked = CheckedModel.of(model(network + "; measure v = variance(" + time + ")"));
      Statistic mean =
          new Statistic.OfTime(TimeQuestion.all(asked.measures()).get(0).time(), Summary.MEAN);

      assertThat(exact(asked.with(Measures.of(List.of(mean)))).value("statistic[0]"))
          .as(time)
          .isCloseTo(little, within(1e-8));
    }
  }

  @Test
  void prioritiesAgreeWithTheSameSystemAsAutomata() {
    String network =
        """
      class A : 2 at T; class B : 3 at T; station T : time 4 servers inf
      station S : time [1, 2] scv 0.5 servers 2 priority [2, 1]
      measure q = quantile(time(S[B]), 0.95)""";
    String automata =
        """
      automaton Job[[2, 3]] {
        away -> here : put(self)! after 4
        here -> away : done(self)?
      }
      queue Line : put(j) -> take(j) priority -j
      automaton Server[2] {
        idle -> busy(j) : take(j)!
        busy(j) -> idle : done(j)! after j scv 0.5
      }
      measure q = quantile(time(Job[2].here), 0.95)""";

    assertThat(exact(model(network)).value("q"))
        .isCloseTo(exact(model(automata)).value("q"), withinPercentage(1e-6));
  }

  @Test
  void aJobRemembersTheClassInWhichItArrived() {
    String text =
        """
        class A : rate 0.02 at S; class B : rate 0.01 at T; station S : time 3 servers inf
        station T : time 1 servers inf; route A : S -> T as B; route B : T -> exit
        measure a = mean(time(A)); measure b = mean(time(B)); measure flow = rate(T)""";
    Result result = exact(model(text));

    assertThat(result.value("a")).isCloseTo(4, within(1e-7));
    assertThat(result.value("b")).isCloseTo(1, within(1e-7));
    assertThat(result.value("flow")).isCloseTo(0.03, within(1e-9));
  }

  @Test
  void aTimeUntilReadsTheCountsOfJobs() {
    // The first job comes after 1/2, and the second at the rate 3/2 against a service at rate 1.
    assertThat(exact(model(REPAIR + "measure m = mean(time(until count(S) == 2))")).value("m"))
        .isCloseTo(1.5, within(1e-9));
  }

  @Test
  void theOtherMethodsGiveMeansAndRefuseDistributionsByName() {
    for (Solver solver :
        List.of(
            new MvaSolver(),
            new AmvaSolver(),
            new CmvaSolver(),
            new FesSolver(),
            new MarieSolver())) {
      Model means = model(REPAIR + "subnet N : S; measure m = mean(time(J))");
      Model tail = model(REPAIR.replace("time 1", "time 1 ps") + "measure v = variance(time(S))");

      assertThat(solver.solve(means, Options.defaults()).value("m"))
          .isCloseTo(exact(means).value("m"), withinPercentage(3));
      assertThatThrownBy(() -> solver.solve(tail, Options.defaults()))
          .isInstanceOf(SolveException.class)
          .hasMessageContaining("v needs the distribution of time(S)");
    }
  }

  @Test
  void aPathWithOvertakingHasNoClosedForm() {
    String text =
        "class J : rate 1 at A; station A : rate 2; station B : rate 1 servers 2; station C : rate 2;";

    assertThatThrownBy(() -> mva(text + "measure v = variance(time(J))"))
        .hasMessageContaining("no closed form");
  }
}
