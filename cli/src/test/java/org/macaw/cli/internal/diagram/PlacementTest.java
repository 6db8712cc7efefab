package org.macaw.cli.internal.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eclipse.elk.core.math.KVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Arrow;
import org.macaw.automata.internal.model.Diagram.Box;
import org.macaw.automata.internal.model.Diagram.Shape;

class PlacementTest {
  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boxesStayApartOrNestAndArrowsJoinTheirOwn(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Box> leaves = new ArrayList<>();
    Diagram.Flow flow = Diagram.Flow.values()[seed % 2];
    List<Box> boxes = boxes("s", flow == Diagram.Flow.RIGHT ? 2 : 0, random, leaves);
    Map<String, Arrow> arrows = new LinkedHashMap<>();
    for (int i = 0; i < 2 * leaves.size(); i++) {
      Box from = leaves.get(random.nextInt(leaves.size()));
      Box to = leaves.get(random.nextInt(leaves.size()));
      String label = from.name() + " to " + to.name();
      arrows.put(label, new Arrow(from, to, random.nextBoolean() ? label : "", false));
    }

    Placement placement =
        new Placement(new Diagram("", "", flow, boxes, List.copyOf(arrows.values())));

    Rectangle2D page = new Rectangle2D.Double(0, 0, placement.width(), placement.height());
    Map<Box, Rectangle2D> frames = new HashMap<>();
    placement
        .nodes()
        .forEach(
            node ->
                frames.put(
                    node.box(),
                    new Rectangle2D.Double(
                        node.corner().x, node.corner().y, node.width(), node.height())));
    assertNested(page, boxes, frames);
    Iterator<Placement.Edge> edges = placement.edges().iterator();
    for (Arrow arrow : arrows.values()) {
      List<KVector> points = edges.next().points();
      assertTouches(points.get(0), frames.get(arrow.from()));
      assertTouches(points.get(points.size() - 1), frames.get(arrow.to()));
    }
  }

  private static List<Box> boxes(
      String prefix, int depth, SplittableRandom random, List<Box> leaves) {
    List<Box> boxes = new ArrayList<>();
    for (int i = random.nextInt(1, 6); i > 0; i--) {
      if (depth > 0 && random.nextInt(3) == 0) {
        boxes.add(
            new Box(
                Shape.GROUP, prefix + i, List.of(), boxes(prefix + i, depth - 1, random, leaves)));
      } else {
        Box leaf = new Box(Shape.QUEUE, prefix + i, List.of());
        leaves.add(leaf);
        boxes.add(leaf);
      }
    }
    return boxes;
  }

  private static void assertNested(
      Rectangle2D outer, List<Box> boxes, Map<Box, Rectangle2D> frames) {
    for (Box box : boxes) {
      Rectangle2D frame = frames.get(box);
      assertThat(outer.contains(frame)).as("%s lies in its group", box.name()).isTrue();
      assertThat(boxes)
          .filteredOn(other -> frames.get(other).intersects(frame))
          .containsExactly(box);
      assertNested(frame, box.parts(), frames);
    }
  }

  private static void assertTouches(KVector end, Rectangle2D frame) {
    assertThat(frame.intersects(end.x - 1, end.y - 1, 2, 2))
        .as("%s touches %s", end, frame)
        .isTrue();
  }
}
