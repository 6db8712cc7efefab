package org.macaw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;

class ComparisonTest {
  private static Result result(String method, Accuracy accuracy, Double... values) {
    Result.Builder result = Result.builder(method, accuracy);
    for (int i = 0; i < values.length; i++) {
      OptionalDouble value =
          values[i] == null ? OptionalDouble.empty() : OptionalDouble.of(values[i]);
      result.add(new Estimate(MeasureKey.of("m" + i), value, OptionalDouble.empty()));
    }
    return result.build();
  }

  @Test
  void errorsLeaveOutZeroAndMissingValues() {
    Result rough = result("rough", Accuracy.APPROXIMATE, 11.0, -2.6, 5.0, 5.0, null);
    Result exact = result("exact", Accuracy.EXACT, 10.0, -2.0, 0.0, null, 1.0);
    Comparison comparison = new Comparison(List.of(rough, exact), List.of());
    assertThat(comparison.reference()).isSameAs(exact);
    assertThat(comparison.relativeError(rough.estimate("m1")).orElseThrow())
        .isCloseTo(-0.3, within(1e-12));
    assertThat(comparison.meanRelativeError(rough).orElseThrow()).isCloseTo(0.2, within(1e-12));
    assertThat(comparison.maxRelativeError(rough).orElseThrow()).isCloseTo(0.3, within(1e-12));
  }

  @Test
  void aSimulationJudgesAnApproximation() {
    Result sampled = result("sampled", Accuracy.STATISTICAL, 0.0);
    Result rough = result("rough", Accuracy.APPROXIMATE, 1.0);
    Comparison comparison = new Comparison(List.of(rough, sampled), List.of());
    assertThat(comparison.reference()).isSameAs(sampled);
    assertThat(comparison.maxRelativeError(rough)).isEmpty();
  }
}
