package org.macaw.composition.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.Explanation;

/**
 * Which parts of a model interact: those that share a rule, which is a sending transition with its
 * listeners and queues. The graph is bipartite, so a rule over n parts costs n edges. An edge leads
 * from a rule to each part that it changes, and to the rule from each part that it only reads.
 *
 * @param rules the sending transitions, in the model's order
 */
public record InteractionGraph(
    Components components, List<CompiledTransition> rules, Graph<Vertex, DefaultEdge> graph) {
  private static final int MOST_ROWS = 20;

  /** A {@link Part}, or the {@link CompiledTransition} that sends in a rule. */
  public interface Vertex {
    String name(Components components);
  }

  public static InteractionGraph of(Components components) {
    Rules rules = Rules.of(components);
    Graph<Vertex, DefaultEdge> graph = new SimpleDirectedGraph<>(null, DefaultEdge::new, false);
    Layout layout = rules.layout();
    layout.partsOf(IntStream.range(0, layout.cells())).forEach(graph::addVertex);
    List<CompiledTransition> senders =
        rules.transitions().stream().filter(one -> !one.definition().passive()).toList();
    for (CompiledTransition rule : senders) {
      graph.addVertex(rule);
      Support support = rules.support(rule);
      Set<Part> changed = layout.partsOf(support.writes().intStream());
      for (Part part : support.parts()) {
        boolean changes = changed.contains(part);
        graph.addEdge(changes ? rule : part, changes ? part : rule);
      }
    }
    return new InteractionGraph(components, senders, graph);
  }

  /** Returns the parts that a rule changes, its sender's automaton among them. */
  public List<Vertex> changedBy(CompiledTransition rule) {
    return Graphs.successorListOf(graph, rule);
  }

  /** Returns the parts that a rule reads and does not change. */
  public List<Vertex> readBy(CompiledTransition rule) {
    return Graphs.predecessorListOf(graph, rule);
  }

  /** Lists, for the first automata, the other parts that their rules touch. */
  public Explanation.Section explain() {
    int automata = components.automata().size();
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("automaton", "changes", "reads"));
    for (int a = 0; a < Math.min(automata, MOST_ROWS); a++) {
      Part sender = new Part(Part.Kind.AUTOMATON, a);
      table.add(
          List.of(
              sender.name(components),
              others(sender, this::changedBy),
              others(sender, this::readBy)));
    }
    String summary =
        Wording.count(graph.vertexSet().size() - rules.size(), "part")
            + " and "
            + Wording.count(rules.size(), "rule")
            + ". The widest rule touches "
            + Wording.count(rules.stream().mapToInt(graph::degreeOf).max().orElse(0), "part")
            + (automata > MOST_ROWS ? ". These are the first of " + automata + " automata." : ".");
    return new Explanation.Section("Parts that interact", List.of(summary), table);
  }

  private String others(Part sender, Function<CompiledTransition, List<Vertex>> touched) {
    return Wording.some(
        rules.stream()
            .filter(rule -> rule.automaton() == sender.index())
            .flatMap(rule -> touched.apply(rule).stream())
            .filter(part -> !part.equals(sender))
            .distinct()
            .map(part -> part.name(components))
            .toList());
  }
}
