package org.macaw.automata.internal.syntax;

import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.ModelException;

/** Parses one statement, and stops at its first error. */
final class StatementParser extends MacawParser {
  /** A bracket takes up to ten rules, and a statement some more. */
  private static final int DEEPEST_RULE = 10 * (Limits.NESTING + 2);

  private final SourceText source;
  private int depth;

  private StatementParser(List<Token> statement, SourceText source) {
    super(new CommonTokenStream(new ListTokenSource(statement)));
    this.source = source;
    removeErrorListeners();
    setErrorHandler(new BailErrorStrategy());
    getInterpreter().setPredictionMode(PredictionMode.SLL);
  }

  /**
   * Applies a rule of the grammar to some tokens, of which there must be at least one.
   *
   * @throws ModelException if they do not follow it
   */
  static <T> T parse(List<Token> statement, SourceText source, Function<MacawParser, T> rule) {
    for (Token token : statement) {
      Typography.checkCharacters(token, source);
    }
    freeEventName(statement);
    try {
      return rule.apply(new StatementParser(statement, source));
    } catch (ParseCancellationException e) {
      if (e.getCause() instanceof RecognitionException cause) {
        throw new SyntaxError(statement, cause).explain(source);
      }
      throw e;
    }
  }

  /** In {@code : rate(x)!} the keyword names an event, which shows only after the parentheses. */
  private static void freeEventName(List<Token> statement) {
    int name = 1;
    while (name < statement.size() && statement.get(name - 1).getType() != COLON) {
      name++;
    }
    int open = 0;
    boolean closed = false;
    for (int i = name + 1; i < statement.size(); i++) {
      int type = statement.get(i).getType();
      boolean continues =
          type == OPEN_PARENTHESIS
              || type == OPEN_BRACKET
              || type == DOT
              || statement.get(i - 1).getType() == DOT;
      if (open == 0 && (closed || !continues)) {
        if ((type == SEND || type == LISTEN) && SourceText.isWord(statement.get(name))) {
          ((WritableToken) statement.get(name)).setType(NAME);
        }
        return;
      }
      open += SourceText.nesting(statement.get(i));
      closed = type == CLOSE_PARENTHESIS;
    }
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    if (++depth > DEEPEST_RULE) {
      throw Limits.nestedTooDeeply(source.at(getTokenStream().LT(-1)));
    }
    super.enterRule(context, state, rule);
  }

  @Override
  public void exitRule() {
    depth--;
    super.exitRule();
  }
}
