package org.macaw.aggregation.internal.layers;

import com.google.common.collect.ImmutableList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.TopologicalOrderIterator;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;

/** Components seen as pools that call each other, without a cycle. */
public final class Layers {
  final Components components;
  final Protocol protocol;
  private final List<Routine> routines;
  private final List<Pool> pools;

  private Layers(Components components) {
    this.components = components;
    protocol = new Protocol(components);
    Tracer tracer = new Tracer(components, protocol);
    Set<Routine> calleesFirst = new LinkedHashSet<>();
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      for (int c = 0; c < automaton.classes().size() && protocol.deskOf(a) == null; c++) {
        NotLayered.unless(automaton.reservoir() == Automaton.BOUNDED, "there is no end of clients");
        List<Integer> initial = automaton.classes().get(c).initial();
        List<Integer> starts =
            IntStream.range(0, initial.size()).filter(s -> initial.get(s) > 0).boxed().toList();
        if (!starts.isEmpty()) {
          collect(tracer.cycle(Pool.of(components, a, c, Pool.Kind.CLIENTS), starts), calleesFirst);
        }
      }
    }
    tracer.finish();
    routines = ImmutableList.copyOf(calleesFirst).reverse();
    pools = callersFirst(routines);
  }

  /** Returns the layers of components, if they have that shape. */
  public static Optional<Layers> of(Components components) {
    return of(components, cause -> {});
  }

  /** Does the same, and passes on why they do not. */
  public static Optional<Layers> of(Components components, Consumer<String> obstacle) {
    try {
      return Optional.of(new Layers(components));
    } catch (NotLayered otherShape) {
      obstacle.accept(String.valueOf(otherShape.getMessage()));
      return Optional.empty();
    }
  }

  /** Returns the routines that run in the long run, each before those that it requests. */
  public List<Routine> routines() {
    return routines;
  }

  /** Returns their pools, each before those that its members wait for. */
  public List<Pool> pools() {
    return pools;
  }

  /** Tells whether somebody waits for every request, and no pool of servers is without end. */
  public boolean isBounded() {
    return routines.stream()
        .allMatch(
            routine ->
                routine.pool().kind() != Pool.Kind.SERVERS
                    || (routine.caller != null && routine.pool().size() != Pool.UNLIMITED));
  }

  private static void collect(Routine routine, Set<Routine> calleesFirst) {
    if (!calleesFirst.contains(routine)) {
      for (Step step : routine.steps()) {
        if (step.work() instanceof Step.Visit visit) {
          collect(visit.routine(), calleesFirst);
        }
      }
      routine.forEachPost((posted, times) -> collect(posted, calleesFirst));
      calleesFirst.add(routine);
    }
  }

  private static List<Pool> callersFirst(List<Routine> routines) {
    Graph<Pool, DefaultEdge> calls = new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
    for (Routine routine : routines) {
      calls.addVertex(routine.pool());
      routine
          .callers()
          .ifPresent(callers -> Graphs.addEdgeWithVertices(calls, callers, routine.pool()));
    }
    NotLayered.unless(!new CycleDetector<>(calls).detectCycles(), "servers wait for each other");
    return ImmutableList.copyOf(new TopologicalOrderIterator<>(calls));
  }
}
