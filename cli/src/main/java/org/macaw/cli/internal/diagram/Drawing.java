package org.macaw.cli.internal.diagram;

import static org.macaw.cli.internal.markup.Markup.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.elk.core.math.KVector;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Shape;
import org.macaw.cli.internal.markup.Markup;

/** Draws a diagram as SVG that needs no style sheet, so that it can be saved on its own. */
public final class Drawing {
  private static final int MOST_BOXES = 80;
  private static final int MOST_EDGES = 120;
  private static final double CORNER = 7;
  private static final double HEAD = 8;
  private static final String INK = "#1c2733";
  private static final String LINE = "#66758a";
  private static final String OUTLINE = "#2463a8";

  /** A wide drawing shrinks this far to fit the page, and then scrolls. */
  private static final double SMALLEST_SCALE = 0.6;

  private Drawing() {}

  /**
   * Returns the drawing, or nothing if it would be too large to read.
   *
   * @param anchors for the title of each diagram on the page, the id of its element
   */
  public static Optional<Markup> of(Diagram diagram, Map<String, String> anchors) {
    if (diagram.boxes().stream().mapToInt(Diagram.Box::size).sum() > MOST_BOXES
        || Placement.edgeCount(diagram) > MOST_EDGES) {
      return Optional.empty();
    }
    Placement placement = new Placement(diagram);
    List<Markup> parts = new ArrayList<>();
    placement.nodes().forEach(node -> parts.add(linked(node, anchors)));
    placement.edges().forEach(edge -> parts.add(arrow(edge)));
    int width = (int) Math.ceil(placement.width());
    int height = (int) Math.ceil(placement.height());
    return Optional.of(
        tag("svg")
            // A screen reader would not enter an image to reach its links.
            .with(
                "role",
                diagram.boxes().stream().anyMatch(box -> anchors.containsKey(box.opens()))
                    ? "group"
                    : "img")
            .with("aria-label", diagram.title())
            .with("width", width)
            .with("height", height)
            .with("viewBox", "0 0 " + width + " " + height)
            .with("style", "min-width:" + Math.round(SMALLEST_SCALE * width) + "px")
            .with("font-family", "Menlo, Consolas, 'DejaVu Sans Mono', monospace")
            .with("font-size", Label.FONT_SIZE)
            .around(parts));
  }

  private static Markup linked(Placement.Node node, Map<String, String> anchors) {
    String anchor = anchors.get(node.box().opens());
    return anchor == null
        ? box(node)
        : tag("a")
            .with("href", "#" + anchor)
            .with("aria-label", node.box().opens())
            .around(box(node));
  }

  private static Markup box(Placement.Node node) {
    Shape shape = node.box().shape();
    KVector corner = node.corner();
    double stack = node.box().family() ? Placement.STACK : 0;
    double width = node.width() - stack;
    double height = node.height() - stack;
    List<Markup> parts = new ArrayList<>();
    for (double shift = stack; shift >= 0; shift -= Placement.STACK / 2) {
      parts.add(styled(rectangle(corner.clone().add(shift, shift), width, height), shape).around());
    }
    double sign = shape == Shape.QUEUE ? Placement.QUEUE_SIGN : 0;
    double left =
        shape == Shape.GROUP ? Placement.PADDING : (width + sign - node.label().width()) / 2;
    parts.add(shape == Shape.QUEUE ? queueSign(node) : Markup.NONE);
    parts.add(node.label().draw(corner.x + left, corner.y + Placement.PADDING, INK, true));
    return tag("g").around(parts);
  }

  private static Markup.Tag styled(Markup.Tag frame, Shape shape) {
    return switch (shape) {
      case STATE -> paint(frame, "#ffffff", OUTLINE, 14);
      case INITIAL_STATE -> paint(frame, "#e8f1fb", OUTLINE, 14).with("stroke-width", 2.5);
      case COMPONENT -> paint(frame, "#e8f1fb", OUTLINE, 5);
      case INSTANCE -> paint(frame, "#e6f5ec", "#23784a", 2).with("stroke-width", 1.5);
      case QUEUE -> paint(frame, "#fff6e3", "#b57a12", 5);
      case GROUP -> paint(frame, "#f6f8fa", LINE, 8).with("stroke-dasharray", "6 4");
      case OUTSIDE -> paint(frame, "#eef0f3", "none", 14);
    };
  }

  private static Markup.Tag paint(Markup.Tag frame, String fill, String stroke, double radius) {
    return frame.with("fill", fill).with("stroke", stroke).with("rx", radius);
  }

  private static Markup queueSign(Placement.Node node) {
    KVector start = node.corner().clone().add(7, node.height() / 2 - 7);
    return tag("path")
        .with("d", "M" + point(start) + "h20v14h-20m10 0v-14m5 0v14")
        .with("fill", "none")
        .with("stroke", "#b57a12")
        .around();
  }

  private static Markup arrow(Placement.Edge edge) {
    List<KVector> points = edge.points();
    KVector tip = points.get(points.size() - 1);
    KVector base = towards(tip, points.get(points.size() - 2), HEAD);
    KVector side = new KVector(base.y - tip.y, tip.x - base.x).scale(0.45);
    String head =
        point(tip) + " " + point(base.clone().add(side)) + " " + point(base.clone().sub(side));
    Markup.Tag line = tag("path").with("d", path(points)).with("fill", "none").with("stroke", LINE);
    return tag("g")
        .around(
            (edge.dashed() ? line.with("stroke-dasharray", "5 3") : line).around(),
            tag("polygon").with("points", head).with("fill", LINE).around(),
            edge.label().lines().isEmpty() ? Markup.NONE : label(edge.label(), edge.labelCorner()));
  }

  private static Markup label(Label label, KVector corner) {
    Markup backing =
        rectangle(corner.clone().sub(2, 0), label.width() + 4, label.height())
            .with("fill", "#ffffff")
            .around();
    return tag("g").around(backing, label.draw(corner.x, corner.y, "#3d4b5c", false));
  }

  private static Markup.Tag rectangle(KVector corner, double width, double height) {
    return tag("rect")
        .with("x", corner.x)
        .with("y", corner.y)
        .with("width", width)
        .with("height", height);
  }

  /** Joins the points by straight lines with round corners. */
  private static String path(List<KVector> points) {
    StringBuilder path = new StringBuilder("M" + point(points.get(0)));
    for (int i = 1; i < points.size() - 1; i++) {
      KVector before = points.get(i - 1);
      KVector bend = points.get(i);
      KVector after = points.get(i + 1);
      double radius = Math.min(CORNER, Math.min(bend.distance(before), bend.distance(after)) / 2);
      path.append('L').append(point(towards(bend, before, radius)));
      path.append('Q').append(point(bend)).append(' ').append(point(towards(bend, after, radius)));
    }
    return path + "L" + point(points.get(points.size() - 1));
  }

  private static KVector towards(KVector from, KVector to, double distance) {
    return to.clone().sub(from).scaleToLength(distance).add(from);
  }

  private static String point(KVector point) {
    return String.format(Locale.ROOT, "%.1f,%.1f", point.x, point.y);
  }
}
