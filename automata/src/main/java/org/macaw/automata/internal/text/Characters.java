package org.macaw.automata.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What names are made of in every format, and what to say of signs from other notations. */
public final class Characters {
  /** Ends a message about a comma between digits. */
  public static final String DECIMAL_POINT =
      "; a decimal number is written with a point, as in 0.5";

  /** Lists for a regular expression's {@code [...]} what may follow the start of a name. */
  public static final String NAME_PARTS = "\\p{L}\\p{Nd}\\p{Mn}\\p{Mc}_";

  private Characters() {}

  /** Returns the index of the first character that keeps a word from being a name, or -1. */
  public static int firstOutsideName(String word) {
    for (int i = 0; i < word.length(); i = word.offsetByCodePoints(i, 1)) {
      int character = word.codePointAt(i);
      if (!(i == 0 ? startsName(character) : continuesName(character))) {
        return i;
      }
    }
    return -1;
  }

  private static boolean startsName(int character) {
    return character == '_' || Character.isLetter(character);
  }

  private static boolean continuesName(int character) {
    int type = Character.getType(character);
    return startsName(character)
        || Character.isDigit(character)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** Complains of a character, with its plain spelling if it has one. */
  public static String unexpected(int character) {
    String code = String.format(Locale.ROOT, "U+%04X", character);
    int type = Character.getType(character);
    if (type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE) {
      return "unexpected invisible character " + code + "; delete it";
    }
    return "unexpected character '"
        + Character.toString(character)
        + "'"
        + (character < 0x80 ? "" : " (" + code + ")")
        + plainSpelling(character);
  }

  /** Returns the end of a message about a word that is no number: its likely cause, or nothing. */
  public static String whyNoNumber(String word) {
    OptionalInt foreign = word.codePoints().filter(character -> character > '~').findFirst();
    if (foreign.isPresent()) {
      return ": " + unexpected(foreign.getAsInt());
    }
    return word.indexOf(',') >= 0 ? DECIMAL_POINT + ", and without separators" : "";
  }

  /**
   * Returns a complaint if a list's spacing or a leading zero shows that one of its commas was
   * meant as part of a number, as in {@code 0,5, 1,5} and {@code 0,05}.
   */
  public static Optional<String> decimalComma(String list) {
    List<MatchResult> tight =
        Pattern.compile("(?<![\\d.])\\d++,(\\d++)(?!\\.)").matcher(list).results().toList();
    boolean spaced = tight.size() > 1 && (list.contains(", ") || list.contains(";"));
    return tight.stream()
        .filter(pair -> spaced || pair.group(1).matches("0\\d+"))
        .findFirst()
        .map(
            pair ->
                "'"
                    + pair.group()
                    + "' would be two numbers"
                    + DECIMAL_POINT
                    + ", and numbers are separated by commas");
  }

  private static String plainSpelling(int character) {
    return switch (character) {
      case '−', '‐', '‑', '‒', '–', '—' -> "; write a plain '-'";
      case '→', '⟶', '⇒', '➔' -> "; write '->'";
      case '×', '·', '⋅' -> "; write '*'";
      case '÷' -> "; write '/'";
      case '≤' -> "; write '<='";
      case '≥' -> "; write '>='";
      case '≠' -> "; write '!='";
      case '…' -> "; write '..'";
      case '²', '³' -> "; write a power with '^'";
      case '“', '”', '„', '«', '»' -> "; write a plain \"";
      case '‘', '’', '′', '´' -> "; write a plain '";
      default ->
          character >= 0x80 && Character.isDigit(character)
              ? "; write '" + Character.digit(character, 10) + "'"
              : "";
    };
  }
}
