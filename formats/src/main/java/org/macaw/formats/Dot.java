package org.macaw.formats;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.DefaultAttribute;
import org.jgrapht.nio.dot.DOTExporter;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Origins;
import org.macaw.composition.AutomatonGraphs;
import org.macaw.composition.exact.MarkovChain;
import org.macaw.composition.internal.rules.InteractionGraph;
import org.macaw.composition.internal.rules.Part;
import org.macaw.formats.internal.folded.FoldedModel;
import org.macaw.formats.internal.folded.StateGraph;

/** Writes graphs in Graphviz's DOT language. Initial states have a double outline. */
public final class Dot {
  private record State(String automaton, String name, boolean initial) {}

  /** The number tells apart transitions that read alike. */
  private record Arrow(int number, String label) {}

  private Dot() {}

  /**
   * Writes all the automata of a model as one graph, with a node for each local state. If the model
   * has instances or families, each instance is a cluster, a family is drawn once, and the parts
   * are joined by their events and shared variables.
   */
  public static void writeAutomata(Model model, Writer out) throws IOException {
    CheckedModel checked = CheckedModel.of(model);
    if (folds(checked)) {
      DotClusters.write(new FoldedModel(checked), true, out);
      return;
    }
    Graph<State, Arrow> all = new DirectedPseudograph<>(null, null, false);
    if (checked.network().isPresent()) {
      AutomatonGraphs.of(model)
          .forEach(
              (name, graph) ->
                  add(all, name, StateGraph.of(graph, AutomatonGraphs.initialStates(model, name))));
    } else {
      new FoldedModel(checked).top().parts().forEach(part -> add(all, part.name(), part.states()));
    }
    DOTExporter<State, Arrow> exporter = new DOTExporter<>();
    exporter.setGraphIdProvider(() -> "automata");
    exporter.setVertexAttributeProvider(
        state -> node(state.automaton() + "." + state.name(), state.initial()));
    exporter.setEdgeAttributeProvider(arrow -> Map.of("label", text(arrow.label())));
    write(exporter, all, out);
  }

  /**
   * Writes which parts interact. A box is a rule, with an arrow to each automaton, queue or shared
   * variable that it changes, and one from each that it only reads. A model with instances or
   * families is drawn as by {@link #writeAutomata}, without the states.
   */
  public static void writeParts(Model model, Writer out) throws IOException {
    CheckedModel checked = CheckedModel.of(model);
    if (folds(checked)) {
      DotClusters.write(new FoldedModel(checked), false, out);
      return;
    }
    Components components = checked.components();
    DOTExporter<InteractionGraph.Vertex, DefaultEdge> exporter = new DOTExporter<>();
    exporter.setGraphIdProvider(() -> "parts");
    exporter.setVertexAttributeProvider(
        vertex ->
            ImmutableMap.of(
                "label",
                text(vertex.name(components)),
                "shape",
                text(vertex instanceof Part ? "ellipse" : "box")));
    write(exporter, InteractionGraph.of(components).graph(), out);
  }

  /** Writes a chain, with a node for each tangible state and the rates on the edges. */
  public static void writeChain(MarkovChain chain, Writer out) throws IOException {
    Graph<Integer, Integer> graph = chain.asGraph();
    DOTExporter<Integer, Integer> exporter = new DOTExporter<>(String::valueOf);
    exporter.setGraphIdProvider(() -> "chain");
    exporter.setVertexAttributeProvider(
        state -> node(chain.describe(state), chain.initialProbability(state) > 0));
    exporter.setEdgeAttributeProvider(
        edge -> Map.of("label", text(Double.toString(graph.getEdgeWeight(edge)))));
    write(exporter, graph, out);
  }

  private static boolean folds(CheckedModel model) {
    return !model.origins().equals(Origins.NONE);
  }

  private static void add(Graph<State, Arrow> all, String automaton, StateGraph graph) {
    Function<String, State> state = name -> new State(automaton, name, graph.isInitial(name));
    graph.states().forEach(name -> all.addVertex(state.apply(name)));
    for (StateGraph.Step step : graph.steps()) {
      all.addEdge(
          state.apply(step.source()),
          state.apply(step.target()),
          new Arrow(all.edgeSet().size(), step.label()));
    }
  }

  private static Map<String, Attribute> node(String label, boolean initial) {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    attributes.put("label", text(label));
    if (initial) {
      attributes.put("peripheries", DefaultAttribute.createAttribute(2));
    }
    return attributes;
  }

  /** The exporter escapes quotes only, and Graphviz also reads backslashes and entities. */
  static Attribute text(String label) {
    return DefaultAttribute.createAttribute(
        label.replace("\\", "\\\\").replace("&", "&amp;").replace("\n", "\\n"));
  }

  private static <V, E> void write(DOTExporter<V, E> exporter, Graph<V, E> graph, Writer out)
      throws IOException {
    // The exporter swallows a failed write, so give it a writer that remembers one.
    PrintWriter watched = new PrintWriter(out);
    exporter.exportGraph(graph, watched);
    if (watched.checkError()) {
      throw new IOException("the graph was cut short");
    }
  }
}
