package org.macaw.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.macaw.Macaw;
import org.macaw.Method;
import org.macaw.automata.Model;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.Result;
import org.macaw.benchmarks.random.RandomModel;
import org.macaw.composition.Options;

/**
 * One method's answer for a random model, beside the exact one.
 *
 * @param failure why the method gave no answer
 * @param deviations one for each value that it gave, unless the exact value is 0
 * @param missing how many values it left out
 * @param seconds the time that it took
 */
record Trial(
    RandomModel source,
    Result exact,
    Optional<SolveException> failure,
    List<Deviation> deviations,
    int missing,
    double seconds) {
  /** What the exact method itself may be off by. */
  static final double RESOLUTION = 1e-8;

  /**
   * The true error of a value and the method's estimate of it, both relative to the exact value.
   */
  record Deviation(String key, double error, double estimate) {
    boolean isThroughput() {
      return key.startsWith("throughput");
    }

    boolean isCovered() {
      return error <= estimate + RESOLUTION;
    }
  }

  static Trial run(RandomModel source, Method method, Options options) {
    Model model = source.model();
    Result exact = Macaw.solve(model, Method.EXACT, Options.defaults());
    try {
      return compare(source, exact, Macaw.solve(model, method, options));
    } catch (SolveException failure) {
      return new Trial(source, exact, Optional.of(failure), List.of(), 0, 0);
    } catch (RuntimeException bug) {
      throw new IllegalStateException(method + " broke on seed " + source.seed(), bug);
    }
  }

  private static Trial compare(RandomModel source, Result exact, Result result) {
    List<Deviation> deviations = new ArrayList<>();
    int missing = 0;
    for (Estimate estimate : result.estimates()) {
      String key = estimate.key().toString();
      double truth = exact.estimate(key).value().orElse(0);
      if (truth != 0 && estimate.value().isEmpty()) {
        missing++;
      } else if (truth != 0) {
        double error = Math.abs(estimate.value().getAsDouble() / truth - 1);
        deviations.add(new Deviation(key, error, estimate.error().orElse(0) / Math.abs(truth)));
      }
    }
    double seconds = result.elapsed().toNanos() / 1e9;
    return new Trial(source, exact, Optional.empty(), deviations, missing, seconds);
  }

  double utilization() {
    return exact.value("utilization");
  }

  double largestError() {
    return deviations.stream().mapToDouble(Deviation::error).max().orElse(0);
  }
}
