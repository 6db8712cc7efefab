package org.macaw.formats.internal.folded;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.AutomatonGraphs;

/** The states of an automaton or a family of them, and each transition once, as it was written. */
public final class StateGraph {
  /** A transition with its event and clauses. */
  public record Step(String source, String target, String label) {
    /** Returns the label with a line break after about 40 characters. */
    public String wrappedLabel() {
      return label.replaceAll(
          "\\G(?=.{45})(.{20,40}(?= (?:when|do|for|weight|priority) )|.{1,40}) ", "$1\n");
    }
  }

  private final Set<String> states = new LinkedHashSet<>();
  private final Set<String> initial = new HashSet<>();
  private final Map<List<?>, Step> steps = new LinkedHashMap<>();

  /** Takes every edge of a graph. */
  public static StateGraph of(Graph<String, AutomatonGraphs.Edge> graph, Set<String> initial) {
    StateGraph all = new StateGraph();
    all.states.addAll(graph.vertexSet());
    all.initial.addAll(initial);
    graph.edgeSet().forEach(edge -> all.steps.put(List.of(edge), step(graph, edge)));
    return all;
  }

  /** Returns the states, less any that only a transition that was left out had. */
  public List<String> states() {
    Set<String> used = new HashSet<>(initial);
    steps.values().forEach(step -> Collections.addAll(used, step.source(), step.target()));
    return states.stream().filter(used::contains).toList();
  }

  public boolean isInitial(String state) {
    return initial.contains(state);
  }

  public Collection<Step> steps() {
    return Collections.unmodifiableCollection(steps.values());
  }

  void add(Automaton automaton, Graph<String, AutomatonGraphs.Edge> graph) {
    states.addAll(graph.vertexSet());
    IntStream.range(0, automaton.states().size())
        .filter(automaton::startsIn)
        .forEach(state -> initial.add(automaton.states().get(state).name()));
    Predicate<Transition> written = written(automaton);
    for (AutomatonGraphs.Edge edge : graph.edgeSet()) {
      Transition transition = automaton.transitions().get(edge.index());
      if (written.test(transition)) {
        Step step = step(graph, edge);
        steps.putIfAbsent(List.of(place(transition), step), step);
      }
    }
  }

  /**
   * Rejects the loop that reports a bad index, which is added where an event depends on the state.
   */
  static Predicate<Transition> written(Automaton automaton) {
    Set<List<Integer>> withEvent =
        automaton.transitions().stream()
            .filter(transition -> transition.event() != null)
            .map(StateGraph::place)
            .collect(Collectors.toSet());
    return transition ->
        transition.event() != null
            || transition.source() != transition.target()
            || !withEvent.contains(place(transition));
  }

  private static List<Integer> place(Transition transition) {
    return List.of(transition.location().line(), transition.location().column());
  }

  private static Step step(Graph<String, AutomatonGraphs.Edge> graph, AutomatonGraphs.Edge edge) {
    return new Step(graph.getEdgeSource(edge), graph.getEdgeTarget(edge), edge.label());
  }
}
