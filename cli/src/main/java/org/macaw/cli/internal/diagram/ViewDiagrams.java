package org.macaw.cli.internal.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Arrow;
import org.macaw.automata.internal.model.Diagram.Box;
import org.macaw.automata.internal.model.Diagram.Shape;
import org.macaw.composition.Explanation;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.InteractionGraph;
import org.macaw.composition.internal.rules.Part;

/**
 * Draws the first local views that {@code mac} explains, each on its piece of the graph of parts.
 */
public final class ViewDiagrams {
  private static final int MOST_VIEWS = 12;

  private final InteractionGraph graph;
  private final List<List<String>> borders;

  private ViewDiagrams(Model model, List<List<String>> borders) {
    graph = InteractionGraph.of(CheckedModel.of(model).components());
    this.borders = borders;
  }

  /** Returns no diagram if the explanation is not one of local views. */
  public static List<Diagram> of(Model model, Explanation explanation) {
    List<List<String>> views = rows(explanation, List.of("view", "parts"));
    if (views.isEmpty()) {
      return List.of();
    }
    ViewDiagrams diagrams = new ViewDiagrams(model, rows(explanation, List.of("view", "supplier")));
    return views.stream()
        .limit(MOST_VIEWS)
        .map(row -> diagrams.draw(row.get(0), row.get(1), row.get(2)))
        .toList();
  }

  private static List<List<String>> rows(Explanation explanation, List<String> firstColumns) {
    return explanation.sections().stream()
        .map(Explanation.Section::table)
        .filter(
            table ->
                !table.isEmpty() && Collections.indexOfSubList(table.get(0), firstColumns) == 0)
        .flatMap(table -> table.stream().skip(1))
        .toList();
  }

  private Diagram draw(String view, String held, String states) {
    List<String> caption =
        new ArrayList<>(List.of(states + " states. The view leaves out the grey parts."));
    List<String> shown = new ArrayList<>(List.of(held));
    for (List<String> border : borders) {
      if (border.get(0).equals(view)) {
        shown.add(border.get(3));
        caption.add(
            "For the rules that reach %s, view %s supplies %s equations over %s."
                .formatted(border.get(3), border.get(1), border.get(4), border.get(2)));
      }
    }
    String near = String.join(", ", shown);
    Map<Part, Box> boxes = new LinkedHashMap<>();
    Set<Arrow> arrows = new LinkedHashSet<>();
    for (CompiledTransition rule : graph.rules()) {
      if (graph.changedBy(rule).stream().anyMatch(part -> lists(held, part))) {
        Part sender = new Part(Part.Kind.AUTOMATON, rule.automaton());
        Box from = boxes.computeIfAbsent(sender, part -> box(part, held));
        for (boolean reads : new boolean[] {false, true}) {
          for (InteractionGraph.Vertex other : reads ? graph.readBy(rule) : graph.changedBy(rule)) {
            if (!other.equals(sender) && lists(near, other)) {
              Box to = boxes.computeIfAbsent((Part) other, part -> box(part, held));
              arrows.add(reads ? new Arrow(to, from, "", true) : new Arrow(from, to, "", false));
            }
          }
        }
      }
    }
    arrows.removeAll(
        arrows.stream()
            .filter(arrow -> !arrow.dashed())
            .map(arrow -> new Arrow(arrow.to(), arrow.from(), "", true))
            .toList());
    return new Diagram(
        "View " + view,
        String.join(" ", caption),
        Diagram.Flow.DOWN,
        List.copyOf(boxes.values()),
        List.copyOf(arrows));
  }

  private Box box(Part part, String held) {
    Shape shape =
        switch (part.kind()) {
          case AUTOMATON -> Shape.COMPONENT;
          case QUEUE -> Shape.QUEUE;
          case VARIABLE -> Shape.STATE;
        };
    return new Box(
        lists(held, part) ? shape : Shape.OUTSIDE, part.name(graph.components()), List.of());
  }

  private boolean lists(String names, InteractionGraph.Vertex part) {
    return (", " + names + ", ").contains(", " + part.name(graph.components()) + ", ");
  }
}
