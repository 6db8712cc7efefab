package org.macaw.cli.internal.diagram;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Arrow;
import org.macaw.automata.internal.model.Diagram.Box;
import org.macaw.automata.internal.model.Diagram.Shape;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.AutomatonGraphs;

/** Who talks to whom in a system of components, and the states of each automaton. */
final class ComponentDiagrams {
  private ComponentDiagrams() {}

  static List<Diagram> of(CheckedModel model) {
    List<Diagram> diagrams = new ArrayList<>();
    Diagram overview = overview(model.components());
    if (!overview.arrows().isEmpty()) {
      diagrams.add(overview);
    }
    AutomatonGraphs.of(model)
        .forEach(
            (name, graph) ->
                diagrams.add(states(name, graph, AutomatonGraphs.initialStates(model, name))));
    return diagrams;
  }

  private static Diagram states(
      String automaton, Graph<String, AutomatonGraphs.Edge> graph, Set<String> initial) {
    Function<String, Box> box =
        state ->
            new Box(initial.contains(state) ? Shape.INITIAL_STATE : Shape.STATE, state, List.of());
    return new Diagram(
        "Automaton " + automaton,
        "Members start in a state with a heavy outline.",
        Diagram.Flow.DOWN,
        graph.vertexSet().stream().map(box).toList(),
        graph.edgeSet().stream()
            .map(
                edge ->
                    new Arrow(
                        box.apply(graph.getEdgeSource(edge)),
                        box.apply(graph.getEdgeTarget(edge)),
                        edge.label(),
                        false))
            .toList());
  }

  private static Diagram overview(Components components) {
    List<Box> boxes = new ArrayList<>();
    SetMultimap<Integer, Box> senders = LinkedHashMultimap.create();
    SetMultimap<Integer, Box> listeners = LinkedHashMultimap.create();
    for (Automaton automaton : components.automata()) {
      Box box = new Box(Shape.COMPONENT, automaton.name(), List.of(members(automaton)));
      boxes.add(box);
      for (Transition transition : automaton.transitions()) {
        Transition.EventUse use = transition.event();
        if (use != null) {
          (transition.passive() ? listeners : senders).put(use.event(), box);
        }
      }
    }
    List<Arrow> arrows = new ArrayList<>();
    for (Queue queue : components.queues()) {
      boolean limited = queue.capacity() != Queue.UNLIMITED;
      Box box =
          new Box(
              Shape.QUEUE,
              queue.name(),
              limited ? List.of("capacity " + queue.capacity()) : List.of());
      boxes.add(box);
      for (Queue.Port port : queue.ports()) {
        String event = components.events().get(port.event()).name();
        boolean supplies = port.operation() == Queue.Operation.TAKE;
        for (Box sender : senders.get(port.event())) {
          arrows.add(new Arrow(supplies ? box : sender, supplies ? sender : box, event, true));
        }
      }
    }
    for (Map.Entry<Integer, Box> sent : senders.entries()) {
      String event = components.events().get(sent.getKey()).name();
      listeners
          .get(sent.getKey())
          .forEach(listener -> arrows.add(new Arrow(sent.getValue(), listener, event, false)));
    }
    return new Diagram(
        "Components",
        "An event goes from its sender to its listeners. Dashed ones use a queue.",
        Diagram.Flow.DOWN,
        boxes,
        arrows);
  }

  private static String members(Automaton automaton) {
    int classes = automaton.classes().size();
    return (automaton.reservoir() == Automaton.BOUNDED
            ? Wording.count(automaton.size(), "member")
            : "unlimited members")
        + (classes > 1 ? " in " + classes + " classes" : "");
  }
}
