package org.macaw.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.Quantiles;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.macaw.Method;
import org.macaw.benchmarks.Trial.Deviation;
import org.macaw.benchmarks.random.Family;
import org.macaw.benchmarks.random.RandomModel;
import org.macaw.composition.Options;

/** A small calibration: one model of each family, with seeds that the benchmark does not use. */
class RandomModelsTest {
  private static final int FIRST_SEED = 100_000;
  private static final int MOST_STATES = 1000;

  @Test
  void macAnswersEveryModelAndKnowsItsError() {
    List<Trial> trials =
        LongStream.range(FIRST_SEED, FIRST_SEED + Family.values().length)
            .mapToObj(
                seed ->
                    Trial.run(RandomModel.of(seed, MOST_STATES), Method.MAC, Options.defaults()))
            .toList();
    for (Trial trial : trials) {
      assertThat(trial.failure()).as(trial.source().text()).isEmpty();
      assertThat(trial.missing()).as(trial.source().text()).isZero();
    }
    List<Deviation> values = trials.stream().flatMap(t -> t.deviations().stream()).toList();
    assertThat(values.stream().filter(Deviation::isCovered).count())
        .isGreaterThan(Math.round(0.85 * values.size()));
    assertThat(
            Quantiles.percentiles()
                .index(90)
                .compute(values.stream().map(Deviation::error).toList()))
        .isLessThan(0.01);
  }

  @Test
  void aSeedFixesItsModel() {
    assertThat(RandomModel.of(7, MOST_STATES))
        .isEqualTo(RandomModel.of(7, MOST_STATES))
        .extracting(RandomModel::text)
        .isNotEqualTo(RandomModel.of(7L + Family.values().length, MOST_STATES).text());
  }
}
