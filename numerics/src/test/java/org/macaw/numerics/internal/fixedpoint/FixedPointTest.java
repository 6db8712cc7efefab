package org.macaw.numerics.internal.fixedpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;

class FixedPointTest {
  private final FixedPoint iteration = new FixedPoint("the equations", 1e-12, 300, Progress.SILENT);

  @Test
  void findsTheFixedPointOfTheCosine() {
    FixedPoint.Solution solution =
        iteration.solve(x -> new double[] {Math.cos(x[0])}, new double[] {0});
    assertThat(solution.values()[0]).isCloseTo(0.7390851332151607, within(1e-11));
    assertThat(solution.iterations()).isLessThan(12);
  }

  @Test
  void dampsAMapThatOscillatesOutwards() {
    double[] root =
        iteration.solve(x -> new double[] {1001 - 1000 * x[0]}, new double[] {0}).values();
    assertThat(root[0]).isCloseTo(1, within(1e-12));
  }

  @Test
  void backsAwayFromPointsThatTheMapRejects() {
    double[] root =
        iteration.solve(x -> new double[] {x[0] - 20 * Math.log(x[0])}, new double[] {3}).values();
    assertThat(root[0]).isCloseTo(1, within(1e-12));
  }

  @Test
  void acceleratesSlowLinearContractions() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] root = random.doubles(8).toArray();
      double[] slopes = random.doubles(8, -0.999, 0.999).toArray();
      slopes[0] = 0.999;
      double[] found =
          iteration
              .solve(
                  x -> {
                    double[] image = new double[8];
                    Arrays.setAll(image, i -> root[i] + slopes[i] * (x[i] - root[i]));
                    return image;
                  },
                  new double[8])
              .values();
      assertThat(found).containsExactly(root, within(1e-8));
    }
  }

  @Test
  void failsWhenThereIsNoFixedPoint() {
    assertThatThrownBy(() -> iteration.solve(x -> new double[] {x[0] * x[0] + 1}, new double[] {0}))
        .isInstanceOfSatisfying(
            NumericalFailure.class,
            failure ->
                assertThat(failure.reason()).isEqualTo(NumericalFailure.Reason.NO_CONVERGENCE))
        .hasMessageContaining("the equations did not converge in 300 iterations");
  }

  @Test
  void neverTakesNanForConvergence() {
    assertThatThrownBy(() -> iteration.solve(x -> new double[] {Double.NaN}, new double[] {0}))
        .isInstanceOf(NumericalFailure.class);
  }

  @Test
  void letsTheMonitorCancel() {
    FixedPoint watched =
        new FixedPoint(
            "the equations",
            1e-12,
            300,
            (stage, done) -> {
              throw new CancellationException();
            });
    assertThatThrownBy(() -> watched.solve(x -> new double[] {Math.cos(x[0])}, new double[] {0}))
        .isInstanceOf(CancellationException.class);
  }
}
