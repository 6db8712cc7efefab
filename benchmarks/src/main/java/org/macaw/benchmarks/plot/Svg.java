package org.macaw.benchmarks.plot;

import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** A drawing on white, so that it reads the same on a dark page. */
final class Svg {
  private final StringBuilder text = new StringBuilder();

  Svg(int width, int height, String title) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
            + " font-family='Helvetica, Arial, DejaVu Sans, sans-serif' font-size='12' fill='#222'>",
        width, height);
    add("<title>%s</title>", escape(title));
    rectangle(0, 0, width, height, "fill='white'");
  }

  void rectangle(double x, double y, double width, double height, String style) {
    add("<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' %s/>", x, y, width, height, style);
  }

  void line(double x1, double y1, double x2, double y2, String style) {
    add("<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' %s/>", x1, y1, x2, y2, style);
  }

  void dot(double x, double y, String style) {
    add("<circle cx='%.1f' cy='%.1f' r='3' %s/>", x, y, style);
  }

  void text(double x, double y, String words, String style) {
    add("<text x='%.1f' y='%.1f' %s>%s</text>", x, y, style, escape(words));
  }

  String finish() {
    return text + "</svg>\n";
  }

  @FormatMethod
  private void add(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String escape(String words) {
    return XmlEscapers.xmlContentEscaper().escape(words);
  }
}
