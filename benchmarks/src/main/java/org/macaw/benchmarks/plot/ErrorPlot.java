package org.macaw.benchmarks.plot;

import java.math.BigDecimal;
import java.util.List;

/**
 * Errors against utilization, in panels that share one logarithmic axis.
 *
 * @param title the heading
 * @param panels left to right, each with the same curves in the same order
 * @param noise the precision of the simulated references
 */
public record ErrorPlot(String title, List<Panel> panels, double noise) {
  private static final List<String> COLORS =
      List.of("#0072b2", "#009e73", "#e69f00", "#d55e00", "#cc79a7", "#333333");
  private static final String CENTRED = "text-anchor='middle'";
  private static final String GRID = "stroke='#ddd'";

  private static final int LEFT = 72;
  private static final int TOP = 58;
  private static final int WIDTH = 290;
  private static final int HEIGHT = 260;
  private static final int GAP = 24;
  private static final int LEGEND = 124;
  private static final double LEAST_UTILIZATION = 0.25;
  private static final int LOWEST_DECADE = -5;
  private static final double HIGHEST_ERROR = 0.3;

  /** The curves of one method. */
  public record Panel(String title, List<Curve> curves) {}

  /** Returns the drawing. An error below the axis is drawn on it. */
  public String svg() {
    Svg svg = new Svg(left(panels.size()) + LEGEND, TOP + HEIGHT + 48, title);
    svg.text(LEFT, 24, title, "font-size='15' font-weight='bold'");
    for (int decade = LOWEST_DECADE; decade < 0; decade++) {
      String label = BigDecimal.ONE.scaleByPowerOfTen(decade + 2).toPlainString() + "%";
      svg.text(
          LEFT - 8,
          vertical(Math.pow(10, decade)) + 4,
          decade == LOWEST_DECADE ? "≤" + label : label,
          "text-anchor='end'");
    }
    for (int index = 0; index < panels.size(); index++) {
      frame(svg, left(index), panels.get(index).title());
      List<Curve> curves = panels.get(index).curves();
      for (int c = 0; c < curves.size(); c++) {
        curve(svg, left(index), curves.get(c), COLORS.get(c));
      }
    }
    legend(svg, left(panels.size()) - 8, panels.get(0).curves());
    return svg.finish();
  }

  private void frame(Svg svg, int left, String name) {
    for (int decade = LOWEST_DECADE; decade < 0; decade++) {
      double y = vertical(Math.pow(10, decade));
      svg.line(left, y, left + WIDTH, y, GRID);
    }
    for (int tenths = 3; tenths <= 10; tenths++) {
      double x = left + horizontal(tenths / 10.0);
      svg.line(x, TOP, x, TOP + HEIGHT, GRID);
      svg.text(x, TOP + HEIGHT + 18, Double.toString(tenths / 10.0), CENTRED);
    }
    if (hasSimulation()) {
      svg.line(left, vertical(noise), left + WIDTH, vertical(noise), noiseStyle());
    }
    svg.rectangle(left, TOP, WIDTH, HEIGHT, "fill='none' stroke='#888'");
    svg.text(left + WIDTH / 2.0, TOP - 8, name, CENTRED + " font-size='13' font-weight='bold'");
    svg.text(left + WIDTH / 2.0, TOP + HEIGHT + 38, "server utilization", CENTRED);
  }

  private static void curve(Svg svg, int left, Curve curve, String color) {
    List<Curve.Point> points = curve.points();
    for (int i = 0; i < points.size(); i++) {
      Curve.Point point = points.get(i);
      Curve.Point next = points.get(Math.min(i + 1, points.size() - 1));
      double x = left + horizontal(point.utilization());
      double y = vertical(point.error());
      svg.line(x, y, left + horizontal(next.utilization()), vertical(next.error()), stroke(color));
      svg.dot(x, y, marker(curve, color));
    }
  }

  private void legend(Svg svg, int left, List<Curve> curves) {
    int y = TOP + 10;
    for (int c = 0; c < curves.size(); c++, y += 20) {
      svg.line(left, y, left + 22, y, stroke(COLORS.get(c)));
      svg.dot(left + 11, y, marker(curves.get(c), COLORS.get(c)));
      svg.text(left + 28, y + 4, curves.get(c).label(), "");
    }
    if (hasSimulation()) {
      svg.dot(left + 11, y + 14, "fill='white' " + stroke("#777"));
      svg.text(left + 28, y + 18, "against a", "");
      svg.text(left + 28, y + 32, "simulation", "");
      svg.line(left, y + 50, left + 22, y + 50, noiseStyle());
      svg.text(left + 28, y + 54, "its precision", "");
    }
  }

  private boolean hasSimulation() {
    return panels.get(0).curves().stream().anyMatch(Curve::simulated);
  }

  private static String noiseStyle() {
    return "stroke='#777' stroke-dasharray='4 3'";
  }

  private static String marker(Curve curve, String color) {
    return "fill='" + (curve.simulated() ? "white" : color) + "' " + stroke(color);
  }

  private static String stroke(String color) {
    return "stroke='" + color + "' stroke-width='1.6'";
  }

  private static int left(int panel) {
    return LEFT + panel * (WIDTH + GAP);
  }

  private static double horizontal(double utilization) {
    return WIDTH * (utilization - LEAST_UTILIZATION) / (1.02 - LEAST_UTILIZATION);
  }

  private static double vertical(double error) {
    double decades = Math.max(0, Math.log10(error) - LOWEST_DECADE);
    return TOP + HEIGHT * (1 - decades / (Math.log10(HIGHEST_ERROR) - LOWEST_DECADE));
  }
}
