package org.macaw.aggregation.internal.equations;

import static org.macaw.numerics.internal.fixedpoint.SuccessiveSubstitution.WINDOW;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.aggregation.internal.classes.ClassTraits;
import org.macaw.aggregation.internal.stays.StayReader;
import org.macaw.aggregation.internal.views.Factor;
import org.macaw.aggregation.internal.views.RoleAssignment;
import org.macaw.aggregation.internal.views.ViewGraph;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.fixedpoint.SuccessiveSubstitution;

/**
 * The balance equations of all views of a level, iterated to a fixed point. They are coupled
 * because each view draws the classes of its hidden members from the solutions of the others.
 *
 * <p>Only the slot occupancies that the views exchange are relaxed. Extrapolating the state
 * probabilities would fill the far tails of a long queue with noise, which the draws there amplify.
 */
public final class MeanValueEquations {
  private static final int MAX_ITERATIONS = 600;
  private static final double LEAST_RELAXATION = 0.1;
  private static final double DAMPING = 0.6;

  /**
   * Without damping, changes that shrink by less than this ratio nearly always mean oscillation.
   */
  private static final double SLOW = 0.6;

  private static final double STALLED = 0.99;

  /** With fewer unknowns, a second thread costs more than it saves. */
  private static final int PARALLEL_UNKNOWNS = 100_000;

  private final Views structure;
  private final SlotOccupancy shares;
  private final List<View> views = new ArrayList<>();
  private final SuccessiveSubstitution substitution = new SuccessiveSubstitution();

  private final boolean parallel;
  private double relaxation = 1;

  /** The pass from which the relaxation may be lowered again. */
  private int reconsider = WINDOW + 1;

  public MeanValueEquations(Views structure) {
    this.structure = structure;
    RoleAssignment roleAssignment = structure.roleAssignment();
    shares = new SlotOccupancy(structure.commons(), Math.max(1, roleAssignment.classes().size()));
    for (ViewGraph graph : structure.graphs()) {
      PartitionSweep sweep = new PartitionSweep(graph);
      int[] order = factorOrder(graph.factors());
      if (graph.classes().isEmpty()) {
        views.add(new View(graph, sweep, order, 0, 1, null));
      }
      for (ClassTraits traits : graph.classes()) {
        int index = roleAssignment.viewOf(traits.memberClass());
        views.add(
            new View(
                graph,
                sweep,
                order,
                index,
                traits.size(),
                new FactorEvaluator(roleAssignment, shares, index)));
      }
    }
    parallel = views.stream().mapToLong(view -> view.masses.length).sum() > PARALLEL_UNKNOWNS;
  }

  /**
   * Iterates until the changes still to come, at the rate at which they shrink, add up to less than
   * a tolerance.
   */
  public void solve(double tolerance, Monitor monitor) {
    if (!substitution.run(
        this::dampAndIterate,
        () -> substitution.remaining() <= tolerance,
        MAX_ITERATIONS,
        monitor::progress)) {
      throw new SolveException(
          SolveException.Reason.NO_CONVERGENCE,
          String.format(
              Locale.ROOT,
              "the mean-value equations of mac did not converge in %d iterations: they still move by %.1e; use simulate",
              MAX_ITERATIONS,
              substitution.lastChange()));
    }
  }

  private double dampAndIterate() {
    if (substitution.passes() >= reconsider
        && substitution.shrinkage(WINDOW - 1) > (relaxation == 1 ? SLOW : STALLED)) {
      relaxation = Math.max(LEAST_RELAXATION, relaxation * DAMPING);
      reconsider = substitution.passes() + 4 * WINDOW;
    }
    return iterate();
  }

  /** Guesses the hidden classes more roughly, to measure how much the answer depends on them. */
  public void loosen() {
    views.forEach(View::loosen);
    relaxation = 1;
    iterate();
    iterate();
  }

  /**
   * Gives hidden members the mean times of their classes instead of the mean rates. The two differ
   * as far as the views hide unlike delays. The masses stay, and the next iteration undoes it.
   */
  public void slowDown() {
    inTurn().forEach(View::slowDown);
  }

  /** Improves every view once, from the slot occupancies of the previous iteration. */
  private double iterate() {
    inTurn().forEach(view -> shares.collect(view.graph, view.index, view.masses, relaxation));
    return inTurn().mapToDouble(View::improve).max().orElseThrow();
  }

  /** Returns how far the square roots of a view's probabilities moved in each iteration so far. */
  public List<Double> changes() {
    return substitution.changes();
  }

  public ViewStatistics readings(StatisticSplit observed) {
    return new ViewStatistics(structure, views, observed);
  }

  /** Takes the multiplications that one reading of all the questions may take. */
  public StayReader stays(List<TimeQuestion> questions, double mostWork, Monitor monitor) {
    return new StayReader(
        questions, new ViewTimes(structure, views)::graphsOf, mostWork, parallel, monitor);
  }

  private Stream<View> inTurn() {
    return parallel ? views.parallelStream() : views.stream();
  }

  private static int[] factorOrder(List<Factor> factors) {
    int[] keys =
        factors.stream()
            .mapToInt(
                factor -> factor instanceof Factor.Member member ? member.state().index() : -1)
            .toArray();
    int[] order = IntStream.range(0, keys.length).toArray();
    IntArrays.radixSortIndirect(order, keys, true);
    return order;
  }
}
