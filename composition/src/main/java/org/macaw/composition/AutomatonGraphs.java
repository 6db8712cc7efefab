package org.macaw.composition;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.DirectedPseudograph;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.text.Wording;

/** The automata of a model as graphs of their states and transitions. */
public final class AutomatonGraphs {
  /**
   * One transition.
   *
   * @param index its place in the automaton, from 0
   * @param label its event and clauses as the model has them, possibly none; in a PRISM model, its
   *     action
   */
  public record Edge(int index, String label) {}

  private AutomatonGraphs() {}

  /**
   * Returns each automaton's graph under its name, in the model's order. In a network, each class
   * is an automaton whose states are its stations and whose edges are its routes. One that switches
   * class ends in a state such as {@code Cpu as B}.
   */
  public static Map<String, Graph<String, Edge>> of(Model model) {
    Network network = CheckedModel.of(model).network().orElse(null);
    if (network != null) {
      return network.classes().stream()
          .collect(
              ImmutableMap.toImmutableMap(Network.JobClass::name, jobs -> routes(network, jobs)));
    }
    Components components = CheckedModel.of(model).components();
    return components.automata().stream()
        .collect(
            ImmutableMap.toImmutableMap(
                Automaton::name, automaton -> graph(automaton, components.events())));
  }

  /**
   * Returns the states in which an automaton's members start.
   *
   * @throws IllegalArgumentException if the model has no such automaton
   */
  public static Set<String> initialStates(Model model, String automaton) {
    Network network = CheckedModel.of(model).network().orElse(null);
    if (network != null) {
      Network.JobClass jobs =
          network.classes().stream()
              .filter(candidate -> candidate.name().equals(automaton))
              .findFirst()
              .orElseThrow(() -> new IllegalArgumentException("no class is called " + automaton));
      return IntStream.range(0, network.stations().size())
          .filter(s -> s == jobs.reference() || jobs.initial().get(s) > 0)
          .mapToObj(network::nameOf)
          .collect(ImmutableSet.toImmutableSet());
    }
    Automaton found =
        CheckedModel.of(model).components().automata().stream()
            .filter(candidate -> candidate.name().equals(automaton))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("no automaton is called " + automaton));
    return IntStream.range(0, found.states().size())
        .filter(found::startsIn)
        .mapToObj(state -> found.states().get(state).name())
        .collect(ImmutableSet.toImmutableSet());
  }

  private static Graph<String, Edge> routes(Network network, Network.JobClass jobs) {
    Graph<String, Edge> graph = new DirectedPseudograph<>(Edge.class);
    for (int s = 0; s < network.stations().size(); s++) {
      for (Network.Route route : jobs.routes().get(s)) {
        String target = route.target() == Network.EXIT ? "(exit)" : network.nameOf(route.target());
        if (route.switches()) {
          target += " as " + network.classes().get(route.becomes()).name();
        }
        String label = route.fixed() ? Wording.number(route.value()) : "by state";
        graph.addVertex(network.nameOf(s));
        graph.addVertex(target);
        graph.addEdge(network.nameOf(s), target, new Edge(graph.edgeSet().size(), label));
      }
    }
    return new AsUnmodifiableGraph<>(graph);
  }

  private static Graph<String, Edge> graph(Automaton automaton, List<Event> events) {
    Graph<String, Edge> graph = new DirectedPseudograph<>(Edge.class);
    automaton.states().forEach(state -> graph.addVertex(state.name()));
    for (int t = 0; t < automaton.transitions().size(); t++) {
      Transition transition = automaton.transitions().get(t);
      graph.addEdge(
          automaton.states().get(transition.source()).name(),
          automaton.states().get(transition.target()).name(),
          new Edge(t, label(transition, events)));
    }
    return new AsUnmodifiableGraph<>(graph);
  }

  private static String label(Transition transition, List<Event> events) {
    String line = transition.location().text().replaceAll("/\\*.*?\\*/|//.*|/\\*.*|}\\s*$", "");
    if (line.strip().startsWith("[")) {
      // A PRISM command may stand in a renamed module, so only its action is known by name.
      Transition.EventUse use = transition.event();
      return use == null ? "" : events.get(use.event()).name();
    }
    int colon = line.indexOf(':', Math.max(0, line.indexOf("->")));
    return colon < 0 ? "" : line.substring(colon + 1).strip().replaceAll("\\s+", " ");
  }
}
