package org.macaw.composition.internal.property;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.longrun.LongRun;

/**
 * Every statistic of a model, found on its chain.
 *
 * @param values 0 for those of times
 * @param probabilities those of the long run, or none if no statistic needed it
 * @param solvers the methods used, in words for people
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
public record ExactStatistics(
    double[] values,
    double[] probabilities,
    int iterations,
    List<String> solvers,
    List<String> warnings) {
  /** Tells whether any of the statistics needed the long run. */
  public boolean longRun() {
    return probabilities.length > 0;
  }

  /** Solves a chain that was built for the ingredients of these measures. */
  public static ExactStatistics of(
      Measures measures, Ingredients ingredients, Chain chain, Monitor monitor) {
    List<Statistic> statistics = measures.statistics();
    PathSolver paths =
        new PathSolver(
            chain, ingredients, of -> ingredients.column(of, chain.observations()), monitor);
    Set<String> warnings = new LinkedHashSet<>();
    double[] values = new double[statistics.size()];
    for (int s = 0; s < values.length; s++) {
      if (statistics.get(s) instanceof Statistic.Nested nested) {
        values[s] = new NestedSolver(chain, ingredients, nested, monitor, warnings::add).solve();
      } else if (statistics.get(s) instanceof Statistic.Path path) {
        values[s] = paths.solve(path, chain.initial());
      }
    }
    List<String> solvers = new ArrayList<>(paths.solvers());
    if (statistics.stream().anyMatch(Statistic.Nested.class::isInstance)) {
      solvers.add("checking properties state by state");
    }
    long iterations = paths.iterations();
    boolean longRun =
        statistics.isEmpty() || !statistics.stream().allMatch(Statistic.Path.class::isInstance);
    double[] probabilities = {};
    if (longRun) {
      Function<double[], double[]> reader = ingredients.reader(chain.observations(), values);
      LongRun.Solution solution =
          Numerics.longRun(
              chain.rates(),
              chain.initial(),
              // A far tail of a time is decided by rare states, so each must be right.
              measures.hasTimes()
                  ? Function.identity()
                  : reader.andThen(found -> finite(MeasureEvaluator.values(measures, found))),
              monitor);
      probabilities = solution.probabilities();
      values = reader.apply(probabilities);
      iterations += solution.iterations();
      solvers.add(0, solution.solver());
    }
    if (solvers.isEmpty()) {
      solvers.add("reading the start");
    }
    return new ExactStatistics(
        values,
        probabilities,
        (int) Math.min(iterations, Integer.MAX_VALUE),
        solvers,
        List.copyOf(warnings));
  }

  /** An infinite reward has no error to watch. */
  private static double[] finite(double[] values) {
    Arrays.setAll(values, i -> Double.isInfinite(values[i]) ? 0 : values[i]);
    return values;
  }
}
