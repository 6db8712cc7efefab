package org.macaw.formats.internal.lqn.translate;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.problem.Location;

/** Lines of the Macaw language, each with the place in the layered file that it stands for. */
final class GeneratedSource {
  private final StringBuilder text = new StringBuilder();
  private final List<Location> origins = new ArrayList<>();
  private final Location whole;

  /** Takes the place of the lines that stand for no one part. */
  GeneratedSource(Location whole) {
    this.whole = whole;
  }

  void line(String line) {
    line(line, whole);
  }

  void line(String line, Location origin) {
    text.append(line).append('\n');
    origins.add(origin);
  }

  /** Starts a paragraph. Its title may quote any names. */
  void section(String title) {
    line("");
    comment(title);
  }

  void comment(String title) {
    line("// " + title.replaceAll("[\\p{C}\\p{Z}]", " "));
  }

  void append(GeneratedSource other) {
    text.append(other.text);
    origins.addAll(other.origins);
  }

  String text() {
    return text.toString();
  }

  /** Takes the number of a line, from 1. */
  Location origin(int line) {
    return line <= origins.size() ? origins.get(line - 1) : whole;
  }
}
