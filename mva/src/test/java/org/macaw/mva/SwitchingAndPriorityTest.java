package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.macaw.automata.Model;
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

/** Class switching and priorities in the methods for networks. */
class SwitchingAndPriorityTest {
  private static Model model(String text) {
    return MacawLanguage.parse("m", text.replace(';', '\n')).model();
  }

  private static Result mva(String text) {
    return new MvaSolver().solve(model(text), Options.defaults());
  }

  @Test
  void closedClassesThatSwitchAgreeWithTheirChain() {
    Random random = new Random(5);
    for (String kind : List.of("ps", "ps servers 2 scv 3", "lifo", "ps speed [1, 1.5]")) {
      double p = random.nextDouble(0.1, 0.9);
      String text =
          """
          class A : %s at T
          class C : 1 at T
          class B : 1 at S
          station T : time [1, 2, 3] servers inf
          station S : time [%s, 0.4, 0.9] %s
          station D : time 0.3
          route T -> S
          route A : S -> D %s as B, T 1 - %4$s
          route B : S -> T as A 0.5, S as A 0.25, D 0.25
          route C : S -> D
          route D -> T
          """
              .formatted(random.nextInt(3), random.nextDouble(0.1, 1), kind, p);
      Result exact = new ExactSolver().solve(model(text), Options.defaults());
      Result found = mva(text);
      for (MeasureKey key : model(text).measureKeys()) {
        assertThat(found.value(key.toString()))
            .as(key + " in " + text)
            .isCloseTo(exact.value(key.toString()), within(1e-7));
      }
    }
  }

  @Test
  void openClassesThatSwitchShareTheLoad() {
    // First passes bring a load of 0.2, and second ones of (0.2 / 2 + 0.1) * 2.
    String text =
        "class A : rate 0.2 at S;class B : rate 0.1 at S;station S : time [1, 2] ps;route A : S -> S 0.5 as B, exit 0.5;route B : S -> exit";
    for (Solver solver : List.of(new MvaSolver(), new AmvaSolver())) {
      Result result = solver.solve(model(text), Options.defaults());
      assertThat(result.value("count[S,B]")).isCloseTo(1, within(1e-9));
      assertThat(result.value("residence[S]")).isCloseTo(1.5 / 0.3, within(1e-9));
    }
    assertThatThrownBy(() -> mva(text.replace("[1, 2]", "[1, 4]")))
        .hasMessageContaining("load of 1");
  }

  @Test
  void amvaSharesAChainAmongItsClasses() {
    String text =
        "class A : 6 at T;class B : 0 at T;station T : time 1 servers inf;station S : time [0.2, 0.5] ps;route T -> S;route A : S -> T as B;route B : S -> T as A";
    assertThat(new AmvaSolver().solve(model(text), Options.defaults()).value("count[S,B]"))
        .isCloseTo(mva(text).value("count[S,B]"), within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"''", "preempt"})
  void prioritiesAgreeWithAChainThatSeldomLosesAJob(String preempt) {
    String text =
        "class A : rate 0.1 at S;class B : rate 0.05 at S;station S : time [1, 2] scv [0.5, 1.5] priority [2, 1] "
            + preempt;
    Result exact = new ExactSolver().solve(model(text + " capacity 25"), Options.defaults());
    for (String key : List.of("response[S,A]", "response[S,B]", "utilization[S,B]")) {
      assertThat(mva(text).value(key)).isCloseTo(exact.value(key), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      class A : rate 0.1 scv 2 at S;station S : time 1 | not Poisson
      class A : rate 0.1 at S;station S : time 1 capacity 3 | capacity
      class A : 2 at S;class B : 1 at S;station S : time 1 priority [1, 2] | priorities
      class A : rate 0.1 at S;class B : rate 0.1 at S;station S : time 1 servers 2 priority [1, 2] | priorities
      class A : rate 0.1 at S;class B : rate 0.1 at S;station S : time 1 priority [1, 2];station D : time 1 | priorities
      class A : 2 at S;class B : 0 at S;station S : time 1 speed by class n * c;route A : S -> S as B;route B : S -> S as A | switch
      """)
  void noMethodIgnoresWhatItCannotModel(String text, String cause) {
    for (Solver solver :
        List.of(
            new MvaSolver(),
            new AmvaSolver(),
            new FesSolver(),
            new MarieSolver(),
            new CmvaSolver())) {
      assertThatThrownBy(() -> solver.solve(model(text), Options.defaults()))
          .isInstanceOf(SolveException.class)
          .hasMessageContaining(cause);
    }
  }

  @Test
  void aFifoStationNeedsOneTimeForAllClassesOfAChain() {
    assertThatThrownBy(
            () ->
                mva(
                    "class A : 2 at S;class B : 0 at S;station S : time [1, 2];route A : S -> S as B;route B : S -> S as A"))
        .hasMessageContaining("different service times");
  }
}
