package org.macaw.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgramsTest {
  @Test
  void theLimiterRefusesAsOftenAsAFiniteQueueIsFull() throws Throwable {
    double load = 0.8;
    List<String> expected =
        IntStream.of(1, 2, 5, 10, 20)
            .mapToObj(
                burst ->
                    String.format(
                        Locale.ROOT,
                        "burst %2d: %.6f refused",
                        burst,
                        (1 - load) * Math.pow(load, burst) / (1 - Math.pow(load, burst + 1))))
            .toList();
    assertThat(Printed.by(() -> RateLimiter.main(new String[0]))).isEqualTo(expected);
  }

  @Test
  void theComparisonHasCloseAnswersAndOneRefusal() throws Throwable {
    assertThat(Printed.by(() -> CompareMethods.main(new String[0])))
        .satisfiesExactly(
            line -> assertThat(line).matches("exact +1\\.\\d+ \\+0\\.00%"),
            line -> assertThat(line).matches("marie +1\\.\\d+ [-+][01]\\.\\d+%"),
            line -> assertThat(line).matches("simulate 1\\.\\d+ [-+]0\\.\\d+%"),
            line -> assertThat(line).startsWith("mva gave no answer").contains("Disk"));
  }
}
