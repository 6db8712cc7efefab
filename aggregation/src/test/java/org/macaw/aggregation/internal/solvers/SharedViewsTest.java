package org.macaw.aggregation.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.aggregation.internal.local.SharedViews;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.language.MacawLanguage;
import org.macaw.composition.Options;

class SharedViewsTest {
  private static final Options OPTIONS = Options.defaults().withPrecision(0.03);

  @Test
  void aNeighbourSavesIterationsAndLeavesTheAnswerAlone() {
    SharedViews shared = new SharedViews();
    solve(1, 0.05, 2, shared);
    assertThat(assertAsAlone(1.01, 0.05, 2, shared)).isLessThan(1);
    assertAsAlone(20, 0.001, 2, shared);
  }

  @Test
  void otherMovesGetOtherViews() {
    SharedViews shared = new SharedViews();
    solve(1, 0, 2, shared);
    assertAsAlone(1, 0.05, 2, shared);
    assertAsAlone(1, 0.05, 1, shared);
    assertAsAlone(1, 0, 1, shared);
  }

  /** Returns the iterations as a share of those without a neighbour. */
  private static double assertAsAlone(double speed, double failure, int room, SharedViews shared) {
    LocalApproximation after = solve(speed, failure, room, shared);
    LocalApproximation alone = solve(speed, failure, room, new SharedViews());
    assertThat(after.states()).isEqualTo(alone.states());
    for (int m = 0; m < alone.statistics().length; m++) {
      assertThat(after.statistics()[m]).isCloseTo(alone.statistics()[m], withinPercentage(0.02));
      assertThat(after.errors().relativeError(m))
          .isCloseTo(alone.errors().relativeError(m), withinPercentage(10));
    }
    return (double) after.iterations() / alone.iterations();
  }

  private static LocalApproximation solve(
      double speed, double failure, int room, SharedViews shared) {
    String text =
        """
        queue Stock[i in 1..6] : made[i] -> made[i+1] capacity %s
        automaton Machine[i in 1..7] {
          up -> up : made[i]! rate if i == 3 then %s else 1
          up -> down : rate %s
          down -> up : rate 0.5
        }
        measure throughput = rate(made[3])
        measure level[i in 1..6] = mean(count(Stock[i]))
        """
            .formatted(room, speed, failure);
    return LocalApproximation.of(
        CheckedModel.of(MacawLanguage.parse("model", text).model()), OPTIONS, shared, 1);
  }
}
