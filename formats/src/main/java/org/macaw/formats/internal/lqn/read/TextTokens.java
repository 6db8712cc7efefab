package org.macaw.formats.internal.lqn.read;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.variables.Assignments;
import org.macaw.formats.internal.lqn.variables.VariableField;

/**
 * The tokens of a {@code .lqn} file. A letter is a key or a name, and a number a value or a name,
 * depending on where it stands, so the reader says which it expects.
 */
final class TextTokens {
  private static final String END_OF_LIST = "-1";
  private static final Pattern NUMBER =
      Pattern.compile("-?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+");
  private static final Pattern NAME = Pattern.compile("[" + Characters.NAME_PARTS + "]++");

  /** A key and a variable, or a key, a level of confidence and two variables. */
  private static final String OBSERVATION =
      "%[a-z]\\w*+\\s*+(?:\\[?\\s*+\\d++\\s*+]?\\s*+\\$" + NAME + "\\s++)?\\$" + NAME;

  private static final Pattern TOKEN =
      Pattern.compile(
          "#.*+|\"[^\"]*+\"|->|\\{[^{}]*+\\}|"
              + OBSERVATION
              + "|"
              + NUMBER
              + "(?![\\p{L}_])|\\$?"
              + NAME
              + "|\\S",
          Pattern.UNIX_LINES);
  private static final Pattern PRAGMA =
      Pattern.compile("#pragma\\s++([\\w-]++)\\s*+=?\\s*+([^\\s#]*+)");

  /** A token, whose text is empty at the end of the file. */
  record Token(String text, Location location) {
    ModelException error(String message) {
      return new ModelException(message, location);
    }

    ModelException unsupported(String feature) {
      return error(feature + " ('" + text + "') is not supported");
    }

    ModelException unexpected(String expected) {
      String found =
          text.isEmpty() ? "the end of the file" : "'" + Ascii.truncate(text, 40, "...") + "'";
      return error("expected " + expected + " but found " + found + advice());
    }

    private String advice() {
      if (!text.isEmpty() && text.chars().allMatch(Character::isDigit)) {
        return Characters.whyNoNumber(text);
      }
      return isDecimalComma() ? Characters.DECIMAL_POINT : "";
    }

    private boolean isDecimalComma() {
      int at = location.column() - 1;
      return text.equals(",")
          && at > 0
          && at + 1 < location.text().length()
          && Character.isDigit(location.text().charAt(at - 1))
          && Character.isDigit(location.text().charAt(at + 1));
    }
  }

  final Pragmas pragmas = new Pragmas();

  private final List<Token> tokens = new ArrayList<>();
  private int position;

  private final Assignments assignments;
  private final VariableField.Values values;

  /** Takes the length of the SPEX assignments at the top, of which only the pragmas are read. */
  TextTokens(
      String file, String text, int header, Assignments assignments, VariableField.Values values) {
    this.assignments = assignments;
    this.values = values;
    List<String> lines = Splitter.on('\n').splitToList(text.stripTrailing());
    int line = 0;
    int lineStart = 0;
    for (Matcher match = TOKEN.matcher(text); match.find(); ) {
      while (match.start() > lineStart + lines.get(line).length()) {
        lineStart += lines.get(line++).length() + 1;
      }
      int column = match.start() - lineStart + 1;
      if (match.start() >= header || match.group().startsWith("#")) {
        add(new Token(match.group(), new Location(file, line + 1, column, lines.get(line))));
      }
    }
    String last = Iterables.getLast(lines);
    tokens.add(new Token("", new Location(file, lines.size(), last.length() + 1, last)));
  }

  private void add(Token token) {
    int first = token.text().codePointAt(0);
    if ((first < ' ' || first > '~') && !NAME.matcher(token.text()).matches()) {
      throw token.error(Characters.unexpected(first));
    }
    switch (token.text().charAt(0)) {
      case '#' -> {
        Matcher pragma = PRAGMA.matcher(token.text());
        if (pragma.lookingAt()) {
          pragmas.add(pragma.group(1), pragma.group(2), token.location());
        }
      }
      case '%' -> {
        if (token.text().length() == 1) {
          tokens.add(token);
        } else {
          assignments.observed(token.location());
        }
      }
      default -> tokens.add(token);
    }
    if (tokens.size() > Limits.TOKENS) {
      throw Limits.tooManyTokens(token.location());
    }
  }

  Token peek() {
    return tokens.get(position);
  }

  Token next() {
    Token token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  boolean at(String text) {
    return peek().text().equals(text);
  }

  boolean secondIs(String text) {
    return position + 1 < tokens.size() && tokens.get(position + 1).text().equals(text);
  }

  boolean atNumber() {
    return atVariable() || (!at(END_OF_LIST) && NUMBER.matcher(peek().text()).matches());
  }

  private boolean atVariable() {
    return peek().text().length() > 1 && "${".indexOf(peek().text().charAt(0)) >= 0;
  }

  private double valueOf(Token variable) {
    return values.of(new VariableField(variable.text(), variable.location()));
  }

  /** Passes over SPEX's sections of results and of convergence, which end a file. */
  void skipSpexSections() {
    if (at("R")) {
      assignments.observed(next().location());
      skipSpexSection();
    }
    if (at("C")) {
      assignments.converges(next().location());
      skipSpexSection();
    }
  }

  /** An expression may hold a -1 too, so the one that ends the section begins a line or is last. */
  private void skipSpexSection() {
    while (!at("")) {
      Token token = next();
      if (token.text().equals(END_OF_LIST)
          && (at("C") || token.location().text().strip().startsWith(END_OF_LIST))) {
        return;
      }
    }
  }

  boolean atEndOfList() {
    return at(END_OF_LIST);
  }

  boolean take(String text) {
    boolean found = at(text);
    if (found) {
      next();
    }
    return found;
  }

  boolean takeEndOfList() {
    return take(END_OF_LIST);
  }

  void expect(String text, String purpose) {
    if (!take(text)) {
      throw peek().unexpected("'" + text + "' " + purpose);
    }
  }

  void endList(String list) {
    expect(END_OF_LIST, "to end " + list);
  }

  void skipNumbers() {
    while (atNumber()) {
      next();
    }
  }

  Name name(String what) {
    Token token = next();
    if (!NAME.matcher(token.text()).matches()) {
      throw token.unexpected("the name of " + what);
    }
    return new Name(token.text(), token.location());
  }

  /** Reads a finite number that is not negative. */
  double number(String what) {
    if (!atNumber()) {
      throw peek().unexpected(what);
    }
    boolean variable = atVariable();
    Token token = next();
    double value = variable ? valueOf(token) : Double.parseDouble(token.text());
    if (value < 0 || Double.isInfinite(value)) {
      throw token.error(
          what
              + " must be finite and not negative, but is "
              + (variable ? Wording.number(value) : token.text()));
    }
    return value;
  }

  /** Reads a priority, which may have any sign. */
  double priority() {
    if (!atNumber()) {
      throw peek().unexpected("a priority");
    }
    return atVariable() ? valueOf(next()) : Double.parseDouble(next().text());
  }

  /** Reads a whole number from 0 up. */
  int whole(String what) {
    Token token = peek();
    double value = number(what);
    if ((int) value != value) {
      throw token.unexpected(what + ", a whole number,");
    }
    return (int) value;
  }

  /** Reads a count, which a variable may make infinite. */
  int multiplicity() {
    if (atVariable() && Double.isInfinite(valueOf(peek()))) {
      next();
      return LayeredNetwork.INFINITE;
    }
    return count("a multiplicity");
  }

  /** Reads a whole number from 1 up. */
  int count(String what) {
    Token token = peek();
    double value = number(what);
    if (value < 1 || value >= LayeredNetwork.INFINITE || value != Math.rint(value)) {
      throw token.unexpected(
          what + ", a whole number from 1 to " + (LayeredNetwork.INFINITE - 1) + ",");
    }
    return (int) value;
  }
}
