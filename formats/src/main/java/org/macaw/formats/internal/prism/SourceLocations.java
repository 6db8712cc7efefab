package org.macaw.formats.internal.prism;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Finds where a piece of syntax stands in its text. */
final class SourceLocations {
  private SourceLocations() {}

  static Location of(ParserRuleContext syntax) {
    return of(syntax.getStart());
  }

  static Location of(Token token) {
    return of(token, 0);
  }

  /** Returns the place some characters into a token. */
  static Location of(Token token, int offset) {
    return new Location(
        token.getInputStream().getSourceName(),
        token.getLine(),
        token.getCharPositionInLine() + offset + 1,
        Lexing.lineOf(token));
  }

  static ModelException error(ParserRuleContext syntax, String message) {
    return new ModelException(message, of(syntax));
  }

  /** Returns a piece of syntax as it was written, but on one line and without comments. */
  static String text(ParserRuleContext syntax) {
    Interval span = Interval.of(syntax.getStart().getStartIndex(), syntax.getStop().getStopIndex());
    return syntax
        .getStart()
        .getInputStream()
        .getText(span)
        .replaceAll("(?<!\\s)\\s*(//.*)?\n\\s*", " ");
  }

  static String unquoted(ParseTree quoted) {
    String text = quoted.getText();
    return text.substring(1, text.length() - 1);
  }
}
