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
public final class LayeredSystem {

  final EventRoles protocol;
  private final List<Routine> routines;
  private final List<MemberPool> pools;

  private LayeredSystem(Components components) {

    protocol = new EventRoles(components);
    RoutineTracer tracer = new RoutineTracer(components, protocol);
    Set<Routine> calleesFirst = new LinkedHashSet<>();
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      for (int c = 0; c < automaton.classes().size() && protocol.deskOf(a) == null; c++) {
        NotLayered.unless(automaton.reservoir() == Automaton.BOUNDED, "there is no end of clients");
        List<Integer> initial = automaton.classes().get(c).initial();
        List<Integer> starts =
            IntStream.range(0, initial.size()).filter(s -> initial.get(s) > 0).boxed().toList();
        if (!starts.isEmpty()) {
          collect(
              tracer.cycle(MemberPool.of(components, a, c, MemberPool.Kind.CLIENTS), starts),
              calleesFirst);
        }
      }
    }
    tracer.finish();
    routines = ImmutableList.copyOf(calleesFirst).reverse();
    pools = callersFirst(routines);
  }

  /** Returns the layers of components, if they have that shape. */
  public static Optional<LayeredSystem> of(Components components) {
    return of(components, cause -> {});
  }

  /** Does the same, and passes on why they do not. */
  public static Optional<LayeredSystem> of(Components components, Consumer<String> obstacle) {
    try {
      return Optional.of(new LayeredSystem(components));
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
  public List<MemberPool> pools() {
    return pools;
  }

  /** Tells whether somebody waits for every request, and no pool of servers is without end. */
  public boolean isBounded() {
    return routines.stream()
        .allMatch(
            routine ->
                routine.pool().kind() != MemberPool.Kind.SERVERS
                    || (routine.caller != null && routine.pool().size() != MemberPool.UNLIMITED));
  }

  private static void collect(Routine routine, Set<Routine> calleesFirst) {
    if (!calleesFirst.contains(routine)) {
      for (RoutineStep step : routine.steps()) {
        if (step.work() instanceof RoutineStep.Visit visit) {
          collect(visit.routine(), calleesFirst);
        }
      }
      routine.forEachPost((posted, times) -> collect(posted, calleesFirst));
      calleesFirst.add(routine);
    }
  }

  private static List<MemberPool> callersFirst(List<Routine> routines) {
    Graph<MemberPool, DefaultEdge> calls =
        new DefaultDirectedGraph<>(null, DefaultEdge::new, false);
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
