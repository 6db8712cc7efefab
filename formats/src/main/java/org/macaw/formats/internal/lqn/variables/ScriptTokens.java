package org.macaw.formats.internal.lqn.variables;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** The tokens of some SPEX assignments, an LQX program, or one expression. */
final class ScriptTokens {
  private static final String VARIABLE = "\\$[" + Characters.NAME_PARTS + "]++";

  private static final Pattern TOKEN =
      Pattern.compile(
          "(#[^\\n]*+|//[^\\n]*+|/\\*.*?(?:\\*/|\\z))|\"[^\"\\n]*+(?:(?<=\\\\)\"[^\"\\n]*+)*+\"?|"
              + VARIABLE
              + "|(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+|@?[\\p{L}_]["
              + Characters.NAME_PARTS
              + "]*+|\\*\\*|&&|\\|\\||[-+*/<>=!]=|\\S",
          Pattern.DOTALL);

  private final String text;
  private final Location start;
  private final boolean ownLines;
  private final List<String> tokens = new ArrayList<>();
  private final IntArrayList offsets = new IntArrayList();
  private int position;

  /**
   * Takes the place in its file at which the text begins.
   *
   * @param ownLines whether its lines are those of the file, which those inside XML are not
   */
  ScriptTokens(String text, Location start, boolean ownLines) {
    this.ownLines = ownLines;
    this.text = text;
    this.start = start;
    for (Matcher match = TOKEN.matcher(text); match.find(); ) {
      if (tokens.size() > Limits.TOKENS) {
        throw Limits.tooManyTokens(start);
      } else if (match.group(1) == null) {
        tokens.add(match.group());
        offsets.add(match.start());
      }
    }
    tokens.add("");
    offsets.add(text.stripTrailing().length());
    for (; ownLines && !peek().isEmpty(); position++) {
      int first = peek().codePointAt(0);
      if ((first < ' ' || first > '~') && !Character.isLetter(first)) {
        throw new ModelException(Characters.unexpected(first), location());
      }
    }
    position = 0;
  }

  static boolean isVariable(String token) {
    return token.length() > 1 && token.charAt(0) == '$';
  }

  static boolean isWord(String token) {
    return !token.isEmpty() && (Character.isLetter(token.codePointAt(0)) || token.charAt(0) == '_');
  }

  /** Returns the next token, which is empty at the end. */
  String peek() {
    return tokens.get(position);
  }

  String second() {
    return tokens.get(Math.min(position + 1, tokens.size() - 1));
  }

  String next() {
    String token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  boolean take(String token) {
    boolean found = peek().equals(token);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String token) {
    if (!take(token)) {
      throw unexpected("'" + token + "'");
    }
  }

  ModelException unexpected(String expected) {
    String found =
        peek().isEmpty() ? "nothing more" : "'" + Ascii.truncate(peek(), 40, "...") + "'";
    int offset = offsets.getInt(position);
    boolean comma =
        offset > 0
            && text.substring(offset - 1, Math.min(offset + 2, text.length())).matches("\\d,\\d");
    return new ModelException(
        "expected " + expected + " but found " + found + (comma ? Characters.DECIMAL_POINT : ""),
        location());
  }

  /** Returns the place of the next token. */
  Location location() {
    if (!ownLines) {
      return start;
    }
    int offset = offsets.getInt(position);
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;

    int lineEnd = text.indexOf('\n', offset);
    return new Location(
        start.file(),
        start.line() + CharMatcher.is('\n').countIn(text.substring(0, lineStart)),
        offset - lineStart + 1,
        text.substring(lineStart, lineEnd < 0 ? text.length() : lineEnd));
  }
}
