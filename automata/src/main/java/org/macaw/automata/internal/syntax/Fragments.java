package org.macaw.automata.internal.syntax;

import org.macaw.automata.problem.Diagnostic;
import java.util.List;
import org.macaw.automata.problem.ModelException;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.grammar.MacawParser;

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
    Setting setting = new StatementReader(source).setting(StatementParser.parse(tokens, source, MacawParser::setting));
    warnings.addAll(Typography.decimalCommas(tokens, source));
    return setting;
  }

  private static List<Token> tokens(SourceText source, String expected) {
    List<Token> tokens = StatementSplitter.withoutLineEnds(source.tokens());
    if (tokens.isEmpty()) {
      throw new ModelException("expected " + expected + ", but the text is empty", null);
    }
    return tokens;
  }
}
