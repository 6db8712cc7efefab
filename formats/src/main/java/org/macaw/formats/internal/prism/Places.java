package org.macaw.formats.internal.prism;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.tree.ParseTree;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Finds where a piece of syntax stands in its text. */
final class Places {
  private Places() {}

  static Location of(ParserRuleContext syntax) {
    return of(syntax.getStart());
  }

  static Location of(Token token) {
    CharStream text = token.getInputStream();
    int start = token.getStartIndex() - token.getCharPositionInLine();
    int end = token.getStartIndex();
    while (end < text.size() && !text.getText(Interval.of(end, end)).equals("\n")) {
      end++;
    }
    String line = end > start ? text.getText(Interval.of(start, end - 1)) : "";
    return new Location(
        text.getSourceName(), token.getLine(), token.getCharPositionInLine() + 1, line);
  }

  static ModelException error(ParserRuleContext syntax, String message) {
    return new ModelException(message, of(syntax));
  }

  /** Returns a piece of syntax as it was written, but on one line and without comments. */
  static String text(ParserRuleContext syntax) {
    Interval span = Interval.of(syntax.getStart().getStartIndex(), syntax.getStop().getStopIndex());
    return syntax.getStart().getInputStream().getText(span).replaceAll("\\s*(//.*)?\n\\s*", " ");
  }

  static String unquoted(ParseTree quoted) {
    String text = quoted.getText();
    return text.substring(1, text.length() - 1);
  }
}
