package org.macaw.formats.internal.lqn.translate;

import com.google.common.base.Strings;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Generated lines between two blank ones, such as those of one task.
 *
 * @param title the comment that opens it
 * @param tokens the words, numbers, signs and blanks of the other lines that are no comments
 */
record Paragraph(String text, String title, List<String> tokens) {
  private static final Pattern TOKEN =
      Pattern.compile("[A-Za-z_]\\w*|\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?| +|(?s:.)");
  private static final Pattern PART = Pattern.compile("(?m)^(?:automaton|queue) (\\w+)");
  private static final Pattern TRANSITION = Pattern.compile("  (\\S.*?) +-> (.*?)(?: +(: .*))?");

  static Paragraph of(String text) {
    String code =
        text.lines().filter(line -> !line.startsWith("//")).collect(Collectors.joining("\n"));
    return new Paragraph(text, text.lines().findFirst().orElse(""), tokens(code));
  }

  private static List<String> tokens(String text) {
    return TOKEN
        .matcher(text)
        .results()
        .map(token -> token.group().startsWith(" ") ? " " : token.group())
        .toList();
  }

  /** Returns the automata and queues that it declares. */
  List<String> parts() {
    return PART.matcher(text).results().map(part -> part.group(1)).toList();
  }

  /** Returns what it has in common with a copy whose names and constants have other numbers. */
  List<String> shape() {
    return tokens.stream()
        .map(token -> isNumber(token) ? "0" : token.replaceAll("_\\d+", ""))
        .toList();
  }

  static boolean isNumber(String token) {
    return Character.isDigit(token.charAt(0));
  }

  /** Returns some lines indented, with the arrows and the colons of transitions in columns. */
  static String indented(String code) {
    List<Matcher> lines =
        code.lines().map(line -> TRANSITION.matcher(line.replaceFirst("^ ", "  "))).toList();
    int width =
        lines.stream()
            .filter(Matcher::matches)
            .mapToInt(line -> Math.max(line.group(1).length(), line.group(2).length()))
            .max()
            .orElse(0);
    return Streams.zip(
            code.lines(),
            lines.stream(),
            (plain, line) ->
                !line.matches()
                    ? "  " + plain.replaceFirst("^ ", "  ")
                    : ("    "
                            + Strings.padEnd(line.group(1), width, ' ')
                            + " -> "
                            + Strings.padEnd(line.group(2), width, ' ')
                            + " "
                            + Strings.nullToEmpty(line.group(3)))
                        .stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
