package org.macaw.automata.internal.syntax;

import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;

/** Reads pieces of the language that come from elsewhere than a file. */
public final class Fragments {
  private static final String SETTING_ORIGIN = "--set";

  private Fragments() {}

  /**
   * Reads a parameter's new value, and adds any warning about it to a list.
   *
   * @param target the parameter's name, with indexes if only an element changes
   * @throws ModelException if either text is malformed
   */
  public static Setting setting(String target, String value, List<Diagnostic> warnings) {
    SourceText source = new SourceText(SETTING_ORIGIN, target + "=" + value);
    List<Token> tokens = tokens(source, "a setting");
    Setting setting =
        new StatementReader(source)
            .setting(StatementParser.parse(tokens, source, MacawParser::setting));
    warnings.addAll(Typography.decimalCommas(tokens, source));
    return setting;
  }

  /** Returns a name unchanged, or throws a {@link ModelException} if the text is not one. */
  public static String name(String origin, String text) {
    return oneLine(new SourceText(origin, text), "a name", MacawParser::loneName);
  }

  /** Returns a state with its arguments, as {@link #expression} does. */
  public static String use(String origin, String text) {
    return oneLine(new SourceText(origin, text), "a name", MacawParser::loneUse);
  }

  /** Returns an event with its indexes and arguments. */
  public static String event(String origin, String text) {
    return oneLine(new SourceText(origin, text), "a name", MacawParser::lonePort);
  }

  /** Returns a name that is being declared, with any ranges, as in {@code jobs[i in 1..n]}. */
  public static String declared(String origin, String text) {
    return oneLine(new SourceText(origin, text), "a name", MacawParser::loneDeclared);
  }

  /** Returns a variable with its indexes. */
  public static String variable(String origin, String text) {
    return oneLine(new SourceText(origin, text), "a name", MacawParser::lonePath);
  }

  /** Returns what follows a {@code for}, such as {@code j in 1..n}. */
  public static String loop(String origin, String text) {
    return oneLine(new SourceText(origin, text), "a range", MacawParser::loneBinding);
  }

  /** Returns a parameter of a component, such as {@code event reply} or {@code threads = 1}. */
  public static String parameter(String origin, String text) {
    return oneLine(
        new SourceText(origin, text), "a parameter", MacawParser::loneComponentParameter);
  }

  /** Returns an argument of a {@code use}, with or without its name. */
  public static String argument(String origin, String text) {
    return oneLine(new SourceText(origin, text), "an argument", MacawParser::loneArgument);
  }

  /**
   * Returns an expression on one line and without comments, so that it can be set into a statement.
   *
   * @param origin what an error calls the text
   * @throws ModelException if the text is not exactly one expression
   */
  public static String expression(String origin, String text) {
    return oneLine(new SourceText(origin, text), "an expression", MacawParser::loneExpression);
  }

  /** Reads an expression, or throws a {@link ModelException} if the text is not exactly one. */
  public static Term term(String origin, String text) {
    SourceText source = new SourceText(origin, text);
    List<Token> tokens = tokens(source, "an expression");
    return new TermReader(source)
        .term(StatementParser.parse(tokens, source, MacawParser::loneExpression).expression());
  }

  private static String oneLine(SourceText source, String expected, Function<MacawParser, ?> rule) {
    List<Token> tokens = tokens(source, expected);
    StatementParser.parse(tokens, source, rule);
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      line.append(i > 0 && !SourceText.touch(tokens.get(i - 1), tokens.get(i)) ? " " : "")
          .append(tokens.get(i).getText());
    }
    return line.toString();
  }

  private static List<Token> tokens(SourceText source, String expected) {
    List<Token> tokens = StatementSplitter.withoutLineEnds(source.tokens());
    if (tokens.isEmpty()) {
      throw new ModelException("expected " + expected + ", but the text is empty", null);
    }
    return tokens;
  }
}
