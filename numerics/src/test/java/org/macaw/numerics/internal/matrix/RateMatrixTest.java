package org.macaw.numerics.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateMatrixTest {
  @ParameterizedTest
  @CsvSource({
    "5, 10, 3",
    "100, 200, 4",
    "20000, 5, 1000000000",
    "66000, 1, 30000",
    "66000, 1, 60000"
  })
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

  @Property(tries = 200, seed = "1")
  void multipliesRowAfterRowInPlace(@ForAll long seed) {
    Random random = new Random(seed);
    RateMatrix matrix = sparse(random);
    double[] scales = random.doubles(matrix.states()).toArray();
    double[] vector = random.doubles(matrix.states()).toArray();
    double[] expected = vector.clone();
    int from = random.nextInt(matrix.states() + 1);
    int to = from + random.nextInt(matrix.states() + 1 - from);
    for (int state = from; state < to; state++) {
      expected[state] = Math.max(0.1, matrix.rowTimes(state, expected) * scales[state]);
    }
    matrix.multiply(from, to, vector, scales, 0.1, vector);
    assertThat(vector).isEqualTo(expected);
  }

  @Property(tries = 200, seed = "1")
  void reachesWhatASearchForClosedClassesDoes(@ForAll long seed) {
    Random random = new Random(seed);
    RateMatrix matrix = sparse(random);
    double[] initial = new double[matrix.states()];
    BitSet start = new BitSet();
    start.set(random.nextInt(initial.length));
    initial[start.length() - 1] = 1;
    StatePartition classes = ClosedClasses.of(matrix, initial);
    BitSet reached = Reachability.from(matrix, start);
    for (int state = 0; state < initial.length; state++) {
      assertThat(reached.get(state)).isEqualTo(classes.blockOf(state) != StatePartition.NONE);
    }
    assertThat(Reachability.isIrreducible(matrix, matrix.transposed()))
        .isEqualTo(classes.members(1).length == initial.length);
  }

  /** Returns a small matrix, often with empty rows. */
  private static RateMatrix sparse(Random random) {
    int states = 1 + random.nextInt(random.nextBoolean() ? 4 : 130);
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < states; state++) {
      for (int i = random.nextInt(5); i > 0; i--) {
        builder.add(random.nextInt(states), 1 + random.nextInt(5));
      }
      builder.endRow();
    }
    return builder.build();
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
