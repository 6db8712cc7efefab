package org.macaw.aggregation.internal.equations;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.aggregation.internal.classes.ClassTraits;
import org.macaw.aggregation.internal.views.Factor;
import org.macaw.aggregation.internal.views.RoleAssignment;
import org.macaw.aggregation.internal.views.ViewGraph;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;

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

  /** The changes over this many iterations tell how fast they shrink. */
  private static final int WINDOW = 4;

  /** A change this small is rounding, however slowly it shrinks. */
  private static final double ROUNDING = 1e-11;

  /** With fewer unknowns, a second thread costs more than it saves. */
  private static final int PARALLEL_UNKNOWNS = 100_000;

  private final Views structure;
  private final SlotOccupancy shares;
  private final List<View> views = new ArrayList<>();
  private final DoubleArrayList changes = new DoubleArrayList();
  private final boolean parallel;
  private double relaxation = 1;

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
    int reconsider = WINDOW + 1;
    while (remaining() > tolerance) {
      if (changes.size() == MAX_ITERATIONS) {
        throw new SolveException(
            SolveException.Reason.NO_CONVERGENCE,
            String.format(
                Locale.ROOT,
                "the mean-value equations of mac did not converge in %d iterations: they still move by %.1e; use simulate",
                MAX_ITERATIONS,
                changes.topDouble()));
      }
      monitor.progress("iterations", changes.size());
      iterate();
      if (changes.size() >= reconsider
          && shrinkage(WINDOW - 1) > (relaxation == 1 ? SLOW : STALLED)) {
        relaxation = Math.max(LEAST_RELAXATION, relaxation * DAMPING);
        reconsider = changes.size() + 4 * WINDOW;
      }
    }
  }

  /** Guesses the hidden classes more roughly, to measure how much the answer depends on them. */
  public void loosen() {
    views.forEach(View::loosen);
    relaxation = 1;
    iterate();
    iterate();
  }

  /** Improves every view once, from the slot occupancies of the previous iteration. */
  private void iterate() {
    inTurn().forEach(view -> shares.collect(view.graph, view.index, view.masses, relaxation));
    changes.add(inTurn().mapToDouble(View::improve).max().orElseThrow());
  }

  /** Returns how far the square roots of a view's probabilities moved in each iteration so far. */
  public List<Double> changes() {
    return List.copyOf(changes);
  }

  public ViewStatistics readings(StatisticSplit observed) {
    return new ViewStatistics(structure, views, observed);
  }

  private double remaining() {
    if (changes.size() > 1 && changes.topDouble() < ROUNDING) {
      return 0;
    }
    double shrinkage = changes.size() <= WINDOW ? 1 : Math.max(shrinkage(1), shrinkage(WINDOW - 1));
    return shrinkage < 1
        ? changes.topDouble() * Math.max(shrinkage, 0.5) / (1 - shrinkage)
        : Double.POSITIVE_INFINITY;
  }

  private double shrinkage(int iterations) {
    return Math.pow(changes.topDouble() / changes.peekDouble(iterations), 1.0 / iterations);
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
