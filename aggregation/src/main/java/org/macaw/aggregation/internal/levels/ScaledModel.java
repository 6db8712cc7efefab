package org.macaw.aggregation.internal.levels;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.equations.StatisticSplit;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;

/**
 * A copy of a model with fewer members. It shows the effect of finer levels where they are too
 * large for the model itself.
 */
final class ScaledModel {
  private static final int[] DIVISORS = {4, 16, 64};
  private static final Budget BUDGET = new Budget(100_000, 1_000_000);

  private ScaledModel() {}

  /** Predicts the statistics of a finer level, from the change that it makes in a smaller copy. */
  static Optional<double[]> predict(
      Components components,
      StatisticSplit observed,
      double[] statistics,
      double tolerance,
      Budget most,
      Monitor monitor) {
    Budget budget = BUDGET.atMost(most);
    // Small classes shrink to one member at once, and the same copy need not be tried again.
    for (Components copy :
        IntStream.of(DIVISORS)
            .mapToObj(divisor -> shrunk(components, divisor))
            .distinct()
            .toList()) {
      try {
        LevelRefinement refinement = new LevelRefinement(copy, observed, tolerance, monitor);
        boolean fits = refinement.start(budget);
        for (int rung = 0; fits && rung < 2; rung++) {
          refinement.refine(LevelRefinement.RUNGS.get(rung), budget);
          Optional<LevelSolution> poorer = refinement.poorer();
          if (poorer.isPresent()) {
            return Optional.of(
                moved(statistics, poorer.get().statistics(), refinement.top().statistics()));
          }
        }
        budget = budget.less(refinement.spent());
      } catch (SolveException | ModelException notTheSameModel) {
        // The copy may be unsolvable, since guards can rely on members that it lacks.
        return Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static double[] moved(double[] statistics, double[] from, double[] to) {
    return IntStream.range(0, statistics.length)
        .mapToDouble(s -> from[s] == 0 ? statistics[s] : statistics[s] * to[s] / from[s])
        .toArray();
  }

  private static Components shrunk(Components components, int divisor) {
    List<Automaton> automata =
        components.automata().stream()
            .map(
                automaton ->
                    new Automaton(
                        automaton.name(),
                        automaton.classes().stream()
                            .map(
                                members ->
                                    new Automaton.MemberClass(
                                        members.label(),
                                        members.initial().stream()
                                            .map(count -> (count + divisor - 1) / divisor)
                                            .toList()))
                            .toList(),
                        automaton.states(),
                        automaton.variables(),
                        automaton.transitions(),
                        automaton.reservoir(),
                        automaton.location()))
            .toList();
    return new Components(
        automata, components.events(), components.queues(), components.variables());
  }
}
