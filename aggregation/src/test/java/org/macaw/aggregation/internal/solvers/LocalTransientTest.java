package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.TransientResult;
import org.macaw.composition.Options;
import org.macaw.composition.TransientQuery;
import org.macaw.composition.internal.exact.ExactSolver;

class LocalTransientTest {
  private static final Options OPTIONS = Options.defaults().withPrecision(0.03);
  private static final double[] TIMES = {0, 0.5, 3, 20};

  private static final String LAMPS =
      """
      var on[i in 1..40] : 0..1 = 0
      automaton Lamp[i in 1..40] { a -> a : rate 1 + on[i] do on[i] = 1 - on[i] }
      measure lit = mean(sum(on))
      """;

  @Test
  void independentPartsFollowTheirClosedForm() {
    TransientResult result = mac(LAMPS + "measure any = mean(max(on))");
    assertFollows(result, "lit", t -> 40 * (1 - Math.exp(-3 * t)) / 3);
    assertThat(result.moments().get(1).omitted()).containsExactly(MeasureKey.of("any"));
  }

  /**
   * Each fuse lights the next, so the third burns after an Erlang time, and in the end nothing
   * moves.
   */
  @Test
  void aDeadlockIsNoObstacle() {
    String fuses =
        """
    var lit[i in 1..9] : 0..1 = if i == 1 then 1 else 0
    automaton Fuse[i in 1..8] { a -> a : rate 1 when lit[i] == 1 and lit[i+1] == 0 do lit[i+1] = 1 }
    measure third = mean(lit[3])
    """;
    LocalApproximation views = LocalApproximation.at(new double[] {2}, checked(fuses), OPTIONS);
    assertThat(views.statisticsAt(0)[0])
        .isCloseTo(1 - 3 * Math.exp(-2), within(views.errorsAt(0)[0]));
    assertThat(views.errorsAt(0)[0]).isLessThan(0.02);
  }

  /** Views would keep only the mean number of jobs in the loop, and let it vary. */
  @Test
  void aSumOverMorePartsThanAViewHoldsIsRefused() {
    String loop =
        """
    var at[i in 1..40] : 0..2 = 1
    automaton Mover[i in 1..40] { a -> a : rate 1 when at[i] > 0 and at[mod(i, 40) + 1] < 2 do at[i] = at[i] - 1, at[mod(i, 40) + 1] = at[mod(i, 40) + 1] + 1 }
    measure third = mean(at[3])
    """;
    assertThatThrownBy(() -> LocalApproximation.at(new double[] {2}, checked(loop), OPTIONS))
        .hasMessageContaining("is conserved over more parts");
  }

  /** The piles grow far beyond the first cut, and almost nothing leaves. */
  @Test
  void cutsFollowTheHorizon() {
    TransientResult result =
        mac(
            """
            queue Pile[i in 1..14] : put[i] -> take[i]
            automaton Source[i in 1..14] { on -> on : put[i]! rate 2 }
            automaton Sink[i in 1..14] { on -> on : take[i]! rate 1e-9 }
            measure piled = mean(count(Pile[1]))
            """);
    assertFollows(result, "piled", t -> 2 * t);
  }

  @Test
  void randomLinesAgreeWithTheirChains() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 2; i++) {
      assertNearExact(
          """
          param speed = [%s]
          queue Stock[i in 1..4] : made[i] -> made[i+1] capacity 1
          automaton Machine[i in 1..5] {
            up -> up : made[i]! rate speed[i]
            up -> down : rate 0.05
            down -> up : rate 0.5
          }
          measure throughput = rate(made[5])
          measure level[i in 1..4] = mean(count(Stock[i]))
          """
              .formatted(
                  random
                      .doubles(5, 0.7, 1.5)
                      .mapToObj(Double::toString)
                      .collect(Collectors.joining(", "))));
    }
  }

  @Test
  void instantaneousRulesAreOverAtTimeZero() {
    assertNearExact(
        """
        var held[i in 1..6] : 0..1 = 0
        automaton Worker[i in 1..5] {
          asking -> writing : begin[i]! when held[i] + held[i+1] == 0 priority mod(i, 2) do held[i] = 1, held[i+1] = 1
          writing -> thinking : commit[i]! after 0.2 * i do held[i] = 0, held[i+1] = 0
          thinking -> asking : after 2
        }
        measure commits[i in 1..5] = rate(commit[i])
        measure begins = rate(begin[1]) + rate(begin[3]) + rate(commit[1])
        measure locked = mean(sum(held))
        """);
  }

  @Test
  void aSmallChainIsSolvedWhole() {
    TransientResult result = mac(LAMPS.replace("40", "2"));
    assertThat(result.accuracy()).isEqualTo(Accuracy.EXACT);
    assertThat(result.notes()).anyMatch(note -> note.contains("whole chain"));
    assertFollows(result, "lit", t -> 2 * (1 - Math.exp(-3 * t)) / 3);
  }

  @Test
  void whatViewsCannotDoIsRefusedByName() {
    TransientQuery query = TransientQuery.at(1).fromSteady(checked(LAMPS));
    assertThatThrownBy(
            () -> new MacSolver().solveTransient(checked(LAMPS), query, OPTIONS.withMaxStates(100)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("--from-steady");
    CheckedModel endless =
        checked(LAMPS + "automaton Spin { a -> b : when on[1] == 1 \n b -> a : when on[1] == 1 }");
    assertThatThrownBy(() -> LocalApproximation.at(TIMES, endless, OPTIONS))
        .isInstanceOf(SolveException.class);
  }

  private static void assertFollows(TransientResult result, String key, DoubleUnaryOperator truth) {
    for (int t = 0; t < TIMES.length; t++) {
      Estimate estimate = result.estimates(key).get(t);
      double value = truth.applyAsDouble(TIMES[t]);
      assertThat(Math.abs(estimate.value().orElseThrow() - value))
          .as("%s at %s", estimate, TIMES[t])
          .isLessThanOrEqualTo(estimate.error().orElseThrow());
      assertThat(estimate.error().orElseThrow()).isLessThanOrEqualTo(0.03 * value);
    }
  }

  private static void assertNearExact(String text) {
    CheckedModel model = checked(text);
    TransientResult exact =
        new ExactSolver().solveTransient(model, TransientQuery.at(TIMES), OPTIONS);
    LocalApproximation views = LocalApproximation.at(TIMES, model, OPTIONS);
    for (int t = 0; t < TIMES.length; t++) {
      double[] values = MeasureEvaluator.values(model.measures(), views.statisticsAt(t));
      for (int m = 0; m < values.length; m++) {
        Estimate truth = exact.moments().get(t).estimates().get(m);
        assertThat(Math.abs(values[m] - truth.value().orElseThrow()))
            .as("%s at %s", truth, TIMES[t])
            .isLessThanOrEqualTo(views.errorsAt(t)[m])
            .isLessThan(0.01);
      }
    }
  }

  private static TransientResult mac(String text) {
    return new MacSolver().solveTransient(checked(text), TransientQuery.at(TIMES), OPTIONS);
  }

  private static CheckedModel checked(String text) {
    return CheckedModel.of(MacawLanguage.parse("model", text).model());
  }
}
