package org.macaw.aggregation.internal.views;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.composition.Monitor;

/**
 * All the views of one level.
 *
 * @param droppedLabels whether some labels of a tagged member lost their mark, so that only the
 *     proportions among the classes' labels can be trusted
 * @param unfollowed the automata that wait among unlike entries of a queue and have no view
 * @param work what composing them cost
 */
public record Views(
    RoleAssignment roleAssignment,
    List<ViewGraph> graphs,
    List<CommonState> commons,
    boolean droppedLabels,
    BitSet unfollowed,
    long work) {
  /**
   * Composes the views, unless they are too large.
   *
   * @param observed what to read in each common state
   * @param maxNodes the most nodes to compose
   * @param maxUnknowns the most nodes to solve for, in which each class counts its cluster's graph
   * @param maxWork the most work in composing
   * @param spent hears of that work, even if the views turn out too large
   */
  public static Optional<Views> compose(
      RoleAssignment roleAssignment,
      List<Expression> observed,
      long maxNodes,
      long maxUnknowns,
      double maxWork,
      LongConsumer spent,
      Monitor monitor) {
    CohortHashes shapes = new CohortHashes(roleAssignment);
    CommonStates commons = new CommonStates(roleAssignment, shapes, observed);
    List<RoleAssignment.Cluster> clusters =
        roleAssignment.groups().stream().flatMap(group -> group.clusters().stream()).toList();
    int count = Math.max(1, clusters.size());
    // The graphs are of much the same size, so the first already tells whether all will fit.
    long each =
        Math.min(maxNodes / count, maxUnknowns / Math.max(1, roleAssignment.classes().size()));
    List<ViewGraph> graphs = new ArrayList<>();
    BitSet unfollowed = new BitSet();
    boolean droppedLabels = false;
    long work = 0;
    for (int i = 0; i < count; i++) {
      ViewComposer composer =
          new ViewComposer(
              roleAssignment,
              clusters.isEmpty() ? null : clusters.get(i),
              commons,
              shapes,
              unfollowed);
      int slack = i == 0 ? 1 : 2;
      ViewGraph graph = composer.compose(slack * each, slack * maxWork / count, monitor);
      spent.accept(composer.work());
      if (graph == null) {
        return Optional.empty();
      }
      graphs.add(graph);
      work += composer.work();
      droppedLabels |= composer.droppedLabels();
    }
    return Optional.of(
        new Views(roleAssignment, graphs, commons.all(), droppedLabels, unfollowed, work));
  }

  /** Returns the tangible states of all the classes' views together. */
  public long tangibleStates() {
    return graphs.stream()
        .mapToLong(graph -> graph.tangibleStates() * Math.max(1, graph.classes().size()))
        .sum();
  }

  /** Tells whether any edge depends on a class that is hidden. */
  public boolean drawsClasses() {
    return graphs.stream()
        .flatMap(graph -> graph.factors().stream())
        .anyMatch(factor -> factor instanceof Factor.Member || factor instanceof Factor.Label);
  }

  /** Tells whether the order that a queue has forgotten can matter. */
  public boolean forgetsOrder() {
    return graphs.stream()
        .anyMatch(
            graph ->
                graph.blursPlaces
                    || graph.factors().stream().anyMatch(Factor.Oldest.class::isInstance));
  }

  /** Returns the nodes of all the classes' views together. */
  public long unknowns() {
    return graphs.stream()
        .mapToLong(graph -> (long) graph.nodes().size() * Math.max(1, graph.classes().size()))
        .sum();
  }

  public long nodes() {
    return graphs.stream().mapToLong(graph -> graph.nodes().size()).sum();
  }
}
