package org.macaw.aggregation.internal.pairs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.model.Measures;

/** The warnings that go with a solution. */
final class Caveats {
  private static final double ROUNDING = 1e-9;
  private static final int MOST_NAMED = 10;

  private Caveats() {}

  /** Says where the solution has left the range in which the method's assumption makes sense. */
  static List<String> ofSaturation(Coefficients coefficients, PairIteration.Outcome outcome) {
    List<String> warnings = new ArrayList<>();
    MeanValues values = outcome.values();
    if (outcome.pooled()) {
      warnings.add(
          "the server is so overloaded that the equations of the pairs gave no solution; these values solve each client's equations summed over its partners");
    }
    if (values.idle() < -ROUNDING) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the server is saturated: the throughputs exceed its capacity by a share of %.1e, and its state probabilities were scaled to sum to 1",
              -values.idle()));
    }
    int size = coefficients.size();
    if (IntStream.range(0, size * size)
        .anyMatch(
            pair ->
                coefficients.others(pair / size, pair % size) > 0
                    && values.thinkingAtStart(pair / size, pair % size) < -ROUNDING)) {
      warnings.add(
          "some arrival-instant probabilities are negative: the method's independence assumption fails at this load");
    }
    return warnings;
  }

  /** Names the measures that the method cannot give. */
  static Optional<String> ofMissing(Measures measures, BitSet missing) {
    List<String> names =
        missing.stream()
            .mapToObj(measures.measures()::get)
            .filter(Measure::shown)
            .map(measure -> measure.key().name())
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "mac-pairs cannot give "
                + names.stream().distinct().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + ": it finds mean counts and the distribution of one member at a time, not of several together; "
                + Refusal.REMEDY);
  }
}
