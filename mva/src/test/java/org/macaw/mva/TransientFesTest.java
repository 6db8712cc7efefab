package org.macaw.mva;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.result.AggregationCheck;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Explanation;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.mva.internal.solvers.FesSolver;

class TransientFesTest {
  private static final Options OPTIONS = Options.defaults();

  /** Each subnet is one station, so its equivalent is exact at all times. */
  private static final String TWINS =
      """
      param share = 0.5
      class A : 4 at Think
      class B : 2 at Think
      station Think : time [9, 5] servers inf
      station Left : time [1, 2] ps
      station Right : time [2, 1] ps servers 2
      route A : Think -> Left 1 - share, Right share
      route B : Think -> Left count(One) <= count(Two) or share == 0, Right count(One) > count(Two) and share > 0
      route Left -> Think
      route Right -> Think
      subnet One : Left
      subnet Two : Right
      """;

  private static TransientResult agreesWithTheChain(Model model, TransientQuery query) {
    TransientResult result = new FesSolver().solveTransient(model, query, OPTIONS);
    TransientResult truth = new ExactSolver().solveTransient(model, query, OPTIONS);
    for (MeasureKey key : model.measureKeys()) {
      assertThat(result.values(key.toString()))
          .as("%s", key)
          .containsExactly(truth.values(key.toString()), within(1e-6));
    }
    return result;
  }

  private static AggregationCheck check(String text) {
    return new FesSolver()
        .solveTransient(FesSolverTest.model(text), TransientQuery.at(1), OPTIONS)
        .aggregation()
        .get(0);
  }

  @Test
  void followsRoutesThatReadTheState() {
    assertThat(
            agreesWithTheChain(FesSolverTest.model(TWINS), TransientQuery.at(0.5, 4)).aggregation())
        .extracting(AggregationCheck::subnet)
        .containsExactly("One", "Two");
  }

  @Test
  void startsFromALongRunWithMoreOrFewerSubnetsInUse() {
    String text =
        TWINS.replaceAll("route B.*", "route B : Think -> Left")
            + "measure left = mean(count(Left))\nmeasure right = rate(Right)";
    Model both = FesSolverTest.model(text);
    Model one = FesSolverTest.model(text, "share", "0");
    TransientResult upgrade = agreesWithTheChain(both, TransientQuery.at(0, 1, 5).fromSteady(one));
    assertThat(upgrade.aggregation().get(0).reason()).contains("holds jobs at the start");
    assertThat(upgrade.aggregation().get(1).reason()).doesNotContain("holds jobs");
    agreesWithTheChain(one, TransientQuery.at(0, 1, 5).fromSteady(both));
  }

  /** The subnet serves x jobs at the rate x, and the others arrive at (20 - x) times the pace. */
  @Test
  void theVerdictTurnsAtATenthAndAtHalf() {
    String text =
        "class Job : 20 at A\nstation A : rate %s servers inf\nstation B : rate 1 servers inf\nsubnet N : B";
    assertThat(Stream.of("0.11", "0.12", "1", "1.1", "20").map(pace -> check(text.formatted(pace))))
        .extracting(check -> check.crossing().orElse(0) + " " + check.verdict())
        .containsExactly("2 safe", "3 doubtful", "10 doubtful", "11 unsafe", "0 unsafe");
    assertThat(check(text.formatted("0.01").replace("20 at A", "19 at A, 1 at B")).verdict())
        .isEqualTo(AggregationCheck.Verdict.DOUBTFUL);
  }

  @Test
  void unlikeWaysInOrOutAreUnsafe() {
    String text =
        """
        class Job : 20 at A
        station A : rate 0.01
        station B : rate 0.01
        station C : rate 5
        station D : rate 9
        route A -> %s
        route B -> C 0.25, D 0.25, A 0.5
        route C -> %s
        route D -> A 0.3, B 0.7
        subnet N : C, D
        """;
    assertThat(check(text.formatted("C 0.5, D 0.5", "A 0.15, B 0.35, D 0.5")).verdict())
        .isEqualTo(AggregationCheck.Verdict.SAFE);
    assertThat(check(text.formatted("C", "D")).toString())
        .contains("unsafe", "from A, B enter it differently");
    assertThat(check(text.formatted("C 0.5, D 0.5", "A")).toString())
        .contains("unsafe", "from C, D go on differently");
  }

  /**
   * A lone job leaves Second at 1.5 and First at 4, and in the long run it is at Second for 8/11.
   */
  @Test
  void theExactRatesTendToTheFlowEquivalentOnes() {
    List<Explanation.Section> sections =
        new FesSolver()
            .explain(
                FesSolverTest.model(
                    """
        class Job : 2 at Third
        station First : rate 4
        station Second : rate 3
        station Third : rate 2
        route First -> Third
        route Third -> Second
        route Second -> First 0.5, Third 0.5
        subnet Pair : First, Second
        """),
                OPTIONS)
            .sections();
    assertThat(sections.get(0).table().get(1)).containsExactly("1", "2.18182");
    List<String> exact = Iterables.getLast(sections).table().get(1);
    assertThat(Double.parseDouble(exact.get(1))).isBetween(1.5, 1.8);
    assertThat(exact.get(3)).isEqualTo("2.18182");
  }
}
