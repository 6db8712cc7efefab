package org.macaw.cli.internal.output;

import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;

/** Shows an error or a warning as compilers do: the place, the cause, the line and a caret. */
public final class DiagnosticText {
  private static final int MOST_CHARACTERS_SHOWN = 160;
  private static final String CUT = "...";

  private DiagnosticText() {}

  /** Returns the lines for one diagnostic, with a severity such as {@code "error"}. */
  public static String of(String severity, Diagnostic diagnostic) {
    Location at = diagnostic.location();
    String headline = severity + ": " + diagnostic.message() + "\n";
    if (at == null) {
      return printable(headline);
    }
    StringBuilder text = new StringBuilder(at + ": " + headline + excerpt(at));
    for (Location.Instantiation use : at.instantiations()) {
      text.append(use.location())
          .append(": note: in ")
          .append(use.instance())
          .append(", which is used here\n")
          .append(excerpt(use.location()));
    }
    return printable(text.toString());
  }

  private static String excerpt(Location at) {
    int[] line = at.text().codePoints().toArray();
    int caret = Math.max(0, Math.min(at.column() - 1, line.length));
    int from =
        Math.max(
            0, Math.min(caret - MOST_CHARACTERS_SHOWN / 2, line.length - MOST_CHARACTERS_SHOWN));
    int to = Math.min(line.length, from + MOST_CHARACTERS_SHOWN);
    String before = (from > 0 ? CUT : "") + new String(line, from, caret - from);
    String after = new String(line, caret, to - caret) + (to < line.length ? CUT : "");
    String number = "  " + at.line();
    // Tabs stay tabs, so that the caret lines up at any tab width.
    return number
        + " | "
        + before
        + after
        + "\n"
        + " ".repeat(number.length())
        + " | "
        + before.replaceAll("[^\t]", " ")
        + "^\n";
  }

  /** A model's control characters must not drive the terminal. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\t\n]]", "?");
  }
}
