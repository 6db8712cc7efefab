package org.macaw.composition;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.lang.Math.exp;
import static java.lang.Math.expm1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.macaw.automata.Model;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Statistic.Cumulative;
import org.macaw.automata.internal.model.Statistic.Globally;
import org.macaw.automata.internal.model.Statistic.Impulse;
import org.macaw.automata.internal.model.Statistic.Instant;
import org.macaw.automata.internal.model.Statistic.Reaching;
import org.macaw.automata.internal.model.Statistic.Reward;
import org.macaw.automata.internal.model.Statistic.Until;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.simulation.SimulationSolver;

class PathPropertiesTest {
  private static final Expression TRUE = Expression.ONE;

  private static final String JOB =
      """
      param win = 1
      param lose = 2
      automaton Job {
        trying -> won : rate win
        trying -> lost : rate lose
        trying -> trying : tick! rate 5
        won -> gone : rate 4
      }
      """;

  private static final String SWITCH =
      """
      automaton Job {
        trying -> won : tick! rate 2
        won -> trying : rate 3
        won -> won : tick! rate 7
      }
      """;

  private static final Expression TRYING = condition(JOB, "count(Job.trying) == 1");
  private static final Expression WON = condition(JOB, "count(Job.won) == 1");
  private static final Expression OVER = condition(JOB, "count(Job.trying) == 0");
  private static final Expression NOT_WON = condition(JOB, "count(Job.won) == 0");
  private static final Reward TIME = new Reward(TRUE, List.of());
  private static final Reward TICKS = new Reward(Expression.ZERO, List.of(new Impulse(0, TRUE)));

  @Test
  void untilMatchesClosedForms() {
    assertValue(JOB, new Until(TRUE, WON, 0, POSITIVE_INFINITY), 1 / 3.0);
    assertValue(JOB, new Until(TRYING, WON, 0, 2), -expm1(-6) / 3);
    assertValue(JOB, new Until(TRYING, WON, 1, 2), (exp(-3) - exp(-6)) / 3);
    assertValue(JOB, new Until(TRYING, WON, 100, POSITIVE_INFINITY), exp(-300) / 3);
    assertValue(JOB, new Until(TRUE, WON, 1, 1), exp(-3) - exp(-4));
    assertValue(JOB, new Until(TRUE, WON, 1, 2), exp(-3) - exp(-4) + (exp(-3) - exp(-6)) / 3);
    assertValue(JOB, new Until(TRUE, WON, 0, 1e-20), 1e-20);
    assertValue(JOB, new Until(TRUE, WON, 0, 1e9), 1e-30 / 2, "win=1e-30");
  }

  @Test
  void certaintiesAreExact() {
    assertThat(value(JOB, new Until(TRUE, WON, 0, 0))).isZero();
    assertThat(value(JOB, new Until(TRYING, WON, 1, 1))).isZero();
    assertThat(value(JOB, new Until(WON, WON, 0, 5))).isZero();
    assertThat(value(JOB, new Until(WON, TRYING, 0, 5))).isOne();
    assertThat(value(JOB, new Until(TRUE, OVER, 0, POSITIVE_INFINITY))).isOne();
    assertThat(value(JOB, new Globally(TRYING, 0, POSITIVE_INFINITY))).isZero();
    assertThat(value(JOB, new Globally(TRUE, 1, 2))).isOne();
    assertThat(value(JOB, new Reaching(TIME, TRYING))).isZero();
    assertThat(value(JOB, new Cumulative(TIME, 0))).isZero();
  }

  @Test
  void globallyKeepsTheDigitsOfATinyProbability() {
    assertValue(JOB, new Globally(TRYING, 0, 50), exp(-150));
    assertValue(JOB, new Globally(NOT_WON, 0, POSITIVE_INFINITY), 1e-20, "lose=1e-20");
    assertValue(JOB, new Globally(WON, 1, 2), (exp(-3) - exp(-4)) * exp(-4));
  }

  @Test
  void rewardsMatchClosedForms() {
    assertValue(JOB, new Instant(TRYING, 2), exp(-6));
    assertValue(JOB, new Instant(TRYING, 0), 1);
    assertValue(JOB, new Instant(Expression.ZERO, 3), 0);
    assertValue(JOB, new Cumulative(TICKS, 2), -5 * expm1(-6) / 3);
    assertValue(JOB, new Cumulative(TICKS, 1e12), 5 / 3.0);
    assertValue(JOB, new Reaching(TICKS, OVER), 5 / 3.0);
    assertValue(SWITCH, TICKS, 0.6 * 2 + 0.4 * 7);
    assertValue(SWITCH, new Reward(TRYING, List.of(new Impulse(0, WON))), 0.6 + 0.4 * 7);
  }

  @Test
  void aGoalThatMayBeMissedCostsInfinity() {
    Result result = solve(JOB, new Reaching(TIME, WON), "lose=1e-200");
    assertThat(result.value("x")).isEqualTo(POSITIVE_INFINITY);
    assertThat(result.warnings()).singleElement().asString().contains("x is infinite");
  }

  @Test
  void onlyTheLongRunWarnsOfADeadlock() {
    assertThat(solve(JOB, new Instant(WON, 1)).warnings()).isEmpty();
    assertThat(solve(JOB, TIME).warnings()).singleElement().asString().contains("deadlock");
  }

  @Test
  void randomWalksMatchTheGamblersRuin() {
    Random random = new Random(7);
    for (int trial = 0; trial < 8; trial++) {
      int top = 3 + random.nextInt(60);
      double down = 1.1 + 3 * random.nextDouble();
      StringBuilder text = new StringBuilder("automaton Walk {\n");
      for (int i = 1; i < top; i++) {
        text.append("s" + i + " -> s" + (i + 1) + " : rate 1\n");
        text.append("s" + i + " -> s" + (i - 1) + " : rate " + down + "\n");
      }
      String walk = text + "}\n";
      Expression rich = condition(walk, "count(Walk.s" + top + ") == 1");
      Expression over = condition(walk, "count(Walk.s0) + count(Walk.s" + top + ") == 1");
      double chance = (down - 1) / (Math.pow(down, top) - 1);
      assertValue(walk, new Until(TRUE, rich, 0, POSITIVE_INFINITY), chance);
      assertValue(walk, new Until(TRUE, rich, 0, 1e6), chance);
      assertValue(walk, new Reaching(TIME, over), (1 - top * chance) / (down - 1));
    }
  }

  @Test
  void simulationTakesAPlainRewardAndRefusesTheRestByName() {
    Solver solver = new SimulationSolver();
    Reward plain = new Reward(TRYING, TICKS.impulses());
    assertThat(solver.solve(model(SWITCH, plain), Options.defaults()).value("x"))
        .isCloseTo(4.6, withinPercentage(3));
    for (Statistic statistic :
        List.of(new Instant(WON, 1), new Reward(TRUE, List.of(new Impulse(0, WON))))) {
      assertThatThrownBy(() -> solver.solve(model(SWITCH, statistic), Options.defaults()))
          .isInstanceOfSatisfying(
              SolveException.class,
              e -> assertThat(e.reason()).isEqualTo(SolveException.Reason.NOT_APPLICABLE))
          .hasMessageContaining("simulate cannot give x");
    }
  }

  private static Expression condition(String text, String condition) {
    Model model = Models.model(text + "measure p = prob(" + condition + ")").select(List.of("p"));
    return ((Statistic.Mean) CheckedModel.of(model).measures().statistics().get(0)).of();
  }

  private static Model model(String text, Statistic statistic, String... settings) {
    Measure measure = new Measure(MeasureKey.of("x"), new Expression.StatisticValue(0), true);
    return CheckedModel.of(Models.model(text, settings))
        .with(new Measures(List.of(statistic), List.of(measure)));
  }

  private static Result solve(String text, Statistic statistic, String... settings) {
    return new ExactSolver().solve(model(text, statistic, settings), Options.defaults());
  }

  private static double value(String text, Statistic statistic) {
    return solve(text, statistic).value("x");
  }

  private static void assertValue(
      String text, Statistic statistic, double expected, String... settings) {
    assertThat(solve(text, statistic, settings).value("x"))
        .isCloseTo(expected, withinPercentage(1e-6));
  }
}
