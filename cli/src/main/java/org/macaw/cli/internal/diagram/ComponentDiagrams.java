package org.macaw.cli.internal.diagram;

import com.google.common.base.Functions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.AutomatonGraphs;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.InteractionGraph;
import org.macaw.composition.internal.rules.InteractionGraph.Vertex;
import org.macaw.composition.internal.rules.Part;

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

  /** Draws each rule as arrows at its sender, which is the part that a reader knows it by. */
  private static Diagram overview(Components components) {
    InteractionGraph interactions = InteractionGraph.of(components);
    Map<Vertex, Box> boxes = new LinkedHashMap<>();
    for (Vertex vertex : interactions.graph().vertexSet()) {
      if (vertex instanceof Part part) {
        boxes.put(part, box(part, components));
      }
    }
    Function<Vertex, Box> box = Functions.forMap(boxes);
    Set<Arrow> arrows = new LinkedHashSet<>();
    for (CompiledTransition rule : interactions.rules()) {
      Box sender = box.apply(new Part(Part.Kind.AUTOMATON, rule.automaton()));
      String label = rule.name(components);
      for (Vertex part : interactions.changedBy(rule)) {
        Box other = box.apply(part);
        arrows.add(
            takes(rule, (Part) part, components)
                ? new Arrow(other, sender, label, false)
                : new Arrow(sender, other, label, false));
      }
      interactions
          .readBy(rule)
          .forEach(part -> arrows.add(new Arrow(box.apply(part), sender, label, true)));
    }
    return new Diagram(
        "Components",
        "An arrow goes from a sender to what it changes, or to it from a queue that it takes from. A dashed one comes from what it only reads.",
        Diagram.Flow.DOWN,
        List.copyOf(boxes.values()),
        arrows.stream().filter(arrow -> !arrow.from().equals(arrow.to())).toList());
  }

  private static boolean takes(CompiledTransition rule, Part part, Components components) {
    return part.kind() == Part.Kind.QUEUE
        && components.queues().get(part.index()).ports().stream()
            .anyMatch(
                port -> port.event() == rule.event() && port.operation() == Queue.Operation.TAKE);
  }

  private static Box box(Part part, Components components) {
    String name = part.name(components);
    return switch (part.kind()) {
      case VARIABLE -> new Box(Shape.STATE, name, List.of());
      case AUTOMATON ->
          new Box(Shape.COMPONENT, name, List.of(members(components.automata().get(part.index()))));
      case QUEUE -> {
        int capacity = components.queues().get(part.index()).capacity();
        yield new Box(
            Shape.QUEUE,
            name,
            capacity == Queue.UNLIMITED ? List.of() : List.of("capacity " + capacity));
      }
    };
  }

  private static String members(Automaton automaton) {
    int classes = automaton.classes().size();
    return (automaton.reservoir() == Automaton.BOUNDED
            ? Wording.count(automaton.size(), "member")
            : "unlimited members")
        + (classes > 1 ? " in " + classes + " classes" : "");
  }
}
