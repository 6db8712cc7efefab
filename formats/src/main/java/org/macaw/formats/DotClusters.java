package org.macaw.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.macaw.formats.internal.folded.FoldedModel;
import org.macaw.formats.internal.folded.FoldedPart;
import org.macaw.formats.internal.folded.StateGraph;

/** Writes a folded model in DOT with a cluster for each instance, which JGraphT cannot do. */
final class DotClusters {
  private final Writer out;
  private final boolean withStates;
  private final Map<List<?>, Integer> numbers = new HashMap<>();

  private DotClusters(Writer out, boolean withStates) {
    this.out = out;
    this.withStates = withStates;
  }

  static void write(FoldedModel model, boolean withStates, Writer out) throws IOException {
    DotClusters dot = new DotClusters(out, withStates);
    out.write("digraph " + (withStates ? "automata" : "parts") + " {\n");
    for (FoldedPart part : model.top().parts()) {
      dot.part(part, "  ");
    }
    for (FoldedModel.Link link : model.links()) {
      dot.statement(
          "  " + dot.number(link.from()) + " -> " + dot.number(link.to()),
          String.join("\n", link.label()),
          " color=steelblue fontcolor=steelblue4" + (link.reads() ? " style=dashed" : ""));
    }
    out.write("}\n");
    out.flush();
  }

  private void part(FoldedPart part, String indent) throws IOException {
    String label =
        String.join("\n", Stream.concat(Stream.of(part.name()), part.details().stream()).toList());
    String shape =
        switch (part.kind()) {
          case VARIABLE -> " shape=ellipse";
          case QUEUE -> " shape=cds margin=0.2 style=filled fillcolor=oldlace";
          default -> " shape=box style=filled fillcolor=aliceblue";
        };
    boolean isInstance = part.kind() == FoldedPart.Kind.INSTANCE;
    if (!isInstance && !(withStates && part.kind() == FoldedPart.Kind.AUTOMATON)) {
      statement(indent + number(part), label, shape);
      return;
    }
    String inside = indent + "  ";
    out.write(indent + "subgraph cluster_" + number(part) + " {\n");
    if (isInstance) {
      statement(inside + "graph", label, " style=rounded labeljust=l");
      for (FoldedPart inner : part.parts()) {
        part(inner, inside);
      }
    } else {
      // An edge cannot lead from a cluster to itself, so the links meet at a node with its name.
      statement(inside + "graph", "", " style=dotted");
      statement(inside + number(part), label, shape);
      states(part, inside);
    }
    out.write(indent + "}\n");
  }

  private void states(FoldedPart automaton, String indent) throws IOException {
    StateGraph graph = automaton.states();
    for (String state : graph.states()) {
      int node = number(automaton, state);
      statement(indent + node, state, graph.isInitial(state) ? " peripheries=2" : "");
      if (graph.isInitial(state)) {
        statement(indent + number(automaton) + " -> " + node, "", " style=invis");
      }
    }
    for (StateGraph.Step step : graph.steps()) {
      statement(
          indent + number(automaton, step.source()) + " -> " + number(automaton, step.target()),
          step.wrappedLabel(),
          "");
    }
  }

  private void statement(String subject, String label, String attributes) throws IOException {
    String quoted = Dot.text(label).getValue().replace("\"", "\\\"");
    out.write(subject + " [ label=\"" + quoted + "\"" + attributes + " ];\n");
  }

  private int number(Object... key) {
    return numbers.computeIfAbsent(List.of(key), unused -> numbers.size() + 1);
  }
}
