package org.macaw.cli.internal.diagram;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.math.KVector;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.options.SizeConstraint;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Arrow;
import org.macaw.automata.internal.model.Diagram.Box;
import org.macaw.automata.internal.model.Diagram.Shape;

/** Where the parts of a diagram lie, as the Eclipse Layout Kernel's layered algorithm has it. */
final class Placement {
  static final double PADDING = 10;

  /** The room for the sign of a queue, left of the text. */
  static final double QUEUE_SIGN = 24;

  /** The room for the copies behind the box of a family. */
  static final double STACK = 6;

  /** With more edges, the placement that gives the straightest lines can take minutes. */
  private static final int FEW_EDGES = 40;

  /** A box at its place. */
  record Node(Box box, Label label, KVector corner, double width, double height) {}

  /** The arrows of one kind between two boxes, drawn as one. */
  record Edge(List<KVector> points, boolean dashed, Label label, KVector labelCorner) {}

  private record Ends(Box from, Box to, boolean dashed) {}

  private final ElkNode root;
  private final Map<Box, ElkNode> nodes = new LinkedHashMap<>();
  private final Map<Ends, Label> labels;
  private final Map<Ends, ElkEdge> edges = new LinkedHashMap<>();

  Placement(Diagram diagram) {
    // Tells ELK how to copy the default values of its options.
    LayoutMetaDataService.getInstance();
    labels = bundles(diagram);
    root = ElkGraphUtil.createGraph();

    Direction direction = diagram.flow() == Diagram.Flow.DOWN ? Direction.DOWN : Direction.RIGHT;
    fill(root, diagram.boxes(), direction);

    labels.forEach(this::connect);
    new LayeredLayoutProvider().layout(root, new BasicProgressMonitor());
  }

  /** Counts the lines that would be drawn. */
  static int edgeCount(Diagram diagram) {
    return bundles(diagram).size();
  }

  double width() {
    return root.getWidth();
  }

  double height() {
    return root.getHeight();
  }

  /** Returns the boxes, each before those inside it. */
  List<Node> nodes() {
    List<Node> placed = new ArrayList<>();
    nodes.forEach(
        (box, node) ->
            placed.add(
                new Node(
                    box,
                    label(box),
                    ElkUtil.absolutePosition(node),
                    node.getWidth(),
                    node.getHeight())));
    return placed;
  }

  List<Edge> edges() {
    List<Edge> placed = new ArrayList<>();
    labels.forEach(
        (ends, label) -> {
          ElkEdge edge = Objects.requireNonNull(edges.get(ends));
          KVector origin = ElkUtil.absolutePosition(edge.getContainingNode());
          ElkLabel text = edge.getLabels().isEmpty() ? null : edge.getLabels().get(0);
          placed.add(
              new Edge(
                  List.copyOf(ElkUtil.createVectorChain(edge.getSections().get(0)).offset(origin)),
                  ends.dashed(),
                  label,
                  text == null ? origin : new KVector(text.getX(), text.getY()).add(origin)));
        });
    return placed;
  }

  private static Map<Ends, Label> bundles(Diagram diagram) {
    return diagram.arrows().stream()
        .collect(
            Collectors.groupingBy(
                arrow -> new Ends(arrow.from(), arrow.to(), arrow.dashed()),
                LinkedHashMap::new,
                Collectors.collectingAndThen(Collectors.toList(), Placement::label)));
  }

  private static Label label(List<Arrow> bundle) {
    return new Label(bundle.stream().map(Arrow::label).flatMap(String::lines).toList());
  }

  private static Label label(Box box) {
    return new Label(Stream.concat(Stream.of(box.name()), box.details().stream()).toList());
  }

  private void fill(ElkNode parent, List<Box> boxes, Direction direction) {
    parent.setProperty(LayeredOptions.DIRECTION, direction);
    parent.setProperty(LayeredOptions.HIERARCHY_HANDLING, HierarchyHandling.INCLUDE_CHILDREN);
    parent.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    parent.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY,
        labels.size() <= FEW_EDGES
            ? NodePlacementStrategy.NETWORK_SIMPLEX
            : NodePlacementStrategy.BRANDES_KOEPF);
    parent.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 20.0);
    parent.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 14.0);
    parent.setProperty(LayeredOptions.SPACING_EDGE_EDGE, 16.0);
    parent.setProperty(LayeredOptions.SPACING_EDGE_LABEL, 4.0);
    parent.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 18.0);
    for (Box box : boxes) {
      ElkNode node = ElkGraphUtil.createNode(parent);
      nodes.put(box, node);
      Label label = label(box);
      double width = label.width() + 2 * PADDING + (box.shape() == Shape.QUEUE ? QUEUE_SIGN : 0);
      double height = label.height() + 2 * PADDING;
      double stack = box.family() ? STACK : 0;
      node.setDimensions(Math.max(width, 6 * PADDING) + stack, height + stack);
      if (!box.parts().isEmpty()) {
        node.setProperty(LayeredOptions.PADDING, new ElkPadding(height, PADDING, PADDING, PADDING));
        node.setProperty(
            LayeredOptions.NODE_SIZE_CONSTRAINTS, EnumSet.of(SizeConstraint.MINIMUM_SIZE));
        node.setProperty(LayeredOptions.NODE_SIZE_MINIMUM, new KVector(width, height));
        fill(node, box.parts(), direction);
      }
    }
  }

  private void connect(Ends ends, Label label) {
    ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes.get(ends.from()), nodes.get(ends.to()));
    edges.put(ends, edge);
    if (!label.lines().isEmpty()) {
      // ELK keeps room only for a label that has a text.
      ElkLabel text = ElkGraphUtil.createLabel("label", edge);
      text.setDimensions(label.width(), label.height());
      // Between lines that run side by side, it would be unclear whose it is.
      text.setProperty(
          LayeredOptions.EDGE_LABELS_INLINE,
          root.getProperty(LayeredOptions.DIRECTION) == Direction.RIGHT);
    }
  }
}
