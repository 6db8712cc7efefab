package org.macaw.cli.internal.diagram;

import static org.macaw.cli.internal.markup.Markup.tag;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.macaw.cli.internal.markup.Markup;

/**
 * Some lines of text in a font of fixed width, so that their size is known without a browser. What
 * is too long is cut short, and shows in full under the pointer.
 */
record Label(List<String> lines) {
  static final double LINE_HEIGHT = 15;
  static final double FONT_SIZE = 12;

  private static final double CHARACTER_WIDTH = 0.61 * FONT_SIZE;
  private static final int MOST_LINES = 10;
  private static final int MOST_CHARACTERS = 64;

  /** From here on, most characters are twice as wide. */
  private static final int FIRST_WIDE = 0x2E80;

  double width() {
    return CHARACTER_WIDTH
        * shown().stream()
            .mapToInt(line -> line.codePoints().map(c -> c < FIRST_WIDE ? 1 : 2).sum())
            .max()
            .orElse(0);
  }

  double height() {
    return LINE_HEIGHT * shown().size();
  }

  /** Draws the text from its top left corner. */
  Markup draw(double x, double y, String colour, boolean boldHead) {
    List<String> shown = shown();
    List<Markup> parts = new ArrayList<>();
    if (!shown.equals(lines)) {
      parts.add(tag("title").text(String.join("\n", lines)));
    }
    for (int i = 0; i < shown.size(); i++) {
      Markup.Tag line = tag("text").with("x", x).with("y", y + i * LINE_HEIGHT + FONT_SIZE - 0.5);
      parts.add((boldHead && i == 0 ? line.with("font-weight", "bold") : line).text(shown.get(i)));
    }
    return tag("g").with("fill", colour).around(parts);
  }

  private List<String> shown() {
    int kept = lines.size() <= MOST_LINES ? lines.size() : MOST_LINES - 1;
    Stream<String> rest =
        kept < lines.size() ? Stream.of("and " + (lines.size() - kept) + " more") : Stream.empty();
    return Stream.concat(lines.stream().limit(kept).map(Label::shortened), rest).toList();
  }

  private static String shortened(String line) {
    return line.codePointCount(0, line.length()) <= MOST_CHARACTERS
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MOST_CHARACTERS - 1)) + "…";
  }
}
