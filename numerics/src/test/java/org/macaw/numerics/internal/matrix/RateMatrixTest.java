package org.macaw.numerics.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateMatrixTest {
  @ParameterizedTest
  @CsvSource({"5, 10, 3", "100, 200, 4", "20000, 5, 1000000000"})
  void holdsTheSumOfWhatWasAdded(int states, int perRow, int distinctRates) {
    Random random = new Random(states);
    Map<Long, Double> expected = new HashMap<>();
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < states; state++) {
      for (int i = 0; i < perRow; i++) {
        int target = random.nextInt(states);
        double rate = random.nextInt(distinctRates);
        builder.add(target, rate);
        if (target != state && rate > 0) {
          expected.merge((long) state * states + target, rate, Double::sum);
        }
      }
      builder.endRow();
    }
    assertThat(builder.transitions()).isEqualTo(expected.size());
    RateMatrix matrix = builder.build();
    assertThat(entries(matrix, states, 1)).isEqualTo(expected);
    assertThat(entries(matrix.transposed(), 1, states)).isEqualTo(expected);
  }

  private static Map<Long, Double> entries(RateMatrix matrix, long perRow, long perColumn) {
    Map<Long, Double> entries = new HashMap<>();
    for (int state = 0; state < matrix.states(); state++) {
      for (int e = matrix.rowStart(state); e < matrix.rowEnd(state); e++) {
        entries.put(state * perRow + matrix.target(e) * perColumn, matrix.rate(e));
      }
    }
    return entries;
  }

  @Test
  void refusesWhatIsNoChain() {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    assertThatIllegalArgumentException().isThrownBy(() -> builder.add(1, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.add(1, -1));
    builder.add(1, 1);
    builder.endRow();
    assertThatIllegalStateException().isThrownBy(builder::build).withMessage("state 1 has no row");
  }
}
