package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.ModelException;

/** Describes a syntax error: what was expected, what was found, and the likely mistake. */
final class SyntaxError {
  private static final List<String> DECLARATIONS =
      List.of(
          "param",
          "formula",
          "var",
          "automaton",
          "queue",
          "measure",
          "class",
          "station",
          "route",
          "subnet",
          "import",
          "component",
          "use",
          "require");
  private static final List<String> STATION_CLAUSES =
      List.of(
          "time",
          "rate",
          "servers",
          "speed",
          "scv",
          "fifo",
          "ps",
          "lifo",
          "capacity",
          "block",
          "priority",
          "preempt");
  private static final List<String> CLAUSES =
      List.of("when", "after", "scv", "rate", "weight", "priority", "do");
  private static final List<String> QUEUE_CLAUSES = List.of("capacity", "priority", "leave");
  private static final int LONGEST_QUOTED = 40;

  private final List<Token> statement;
  private final RecognitionException failure;
  private final int index;

  SyntaxError(List<Token> statement, RecognitionException failure) {
    this.statement = statement;
    this.failure = failure;
    this.index = failure.getOffendingToken().getTokenIndex();
  }

  ModelException explain(SourceText source) {
    if (index < statement.size()) {
      return source.error(
          statement.get(index), expectation() + ", but found " + quoted(index) + advice());
    }
    Token last = statement.get(index - 1);
    int length = last.getStopIndex() - last.getStartIndex() + 1;
    return new ModelException(
        expectation() + " after " + quoted(index - 1) + advice(), source.at(last, length));
  }

  private String expectation() {
    if (failure instanceof NoViableAltException choice
        && choice.getStartToken().getTokenIndex() < index) {
      if (failure.getCtx() instanceof MacawParser.RouteContext) {
        return "expected '->'";
      } else if (failure.getCtx() instanceof MacawParser.JobClassContext) {
        return "expected a number and 'at'";
      } else if (failure.getCtx() instanceof MacawParser.ShareContext) {
        return "expected a state's arguments or a number of members";
      } else if (failure.getCtx() instanceof MacawParser.ArgumentContext
          || failure.getCtx() instanceof MacawParser.ComponentParameterContext) {
        return "expected '=', ',' or ')'";
      }
      return failure.getCtx() instanceof MacawParser.MemberContext
          ? "expected a name or '->'"
          : "expected ':' or ']'";
    }
    IntervalSet expected = failure.getExpectedTokens();
    if (expected.contains(MacawParser.STRING)) {
      return "expected std or a file's name in double quotes";
    } else if (expected.contains(MacawParser.NUMBER)) {
      return "expected an expression";
    } else if (expected.contains(MacawParser.NAME)) {
      return "expected a name";
    } else if (!keywords().isEmpty()) {
      return "expected "
          + alternatives(keywords())
          + (index > 0 ? " or the end of the line" : " to start a statement");
    } else if (expected.contains(Token.EOF)) {
      return inTransition()
          ? "expected ':' or the end of the line"
          : "expected the end of the line";
    }
    List<String> signs = new ArrayList<>();
    for (int type : expected.toList()) {
      // An index may follow most names, but is seldom what is missing.
      if (type != MacawParser.OPEN_BRACKET || expected.size() == 1) {
        signs.add(MacawParser.VOCABULARY.getDisplayName(type));
      }
    }
    return "expected " + String.join(" or ", signs);
  }

  /** Returns the keywords that could have stood where the statement broke off. */
  private List<String> keywords() {
    if (failure.getCtx() instanceof MacawParser.DeclarationContext declaration) {
      if (declaration.network() != null) {
        return declaration.network().station() != null ? STATION_CLAUSES : List.of();
      }
      return index == 0 ? DECLARATIONS : declaration.queue() != null ? QUEUE_CLAUSES : List.of();
    }
    return failure.getCtx() instanceof MacawParser.MemberContext member
            && inTransition()
            && member.transition().COLON() != null
        ? CLAUSES
        : List.of();
  }

  private boolean inTransition() {
    return failure.getCtx() instanceof MacawParser.MemberContext member
        && member.transition() != null;
  }

  private String advice() {
    if (Typography.isCommaInNumber(statement, index)
        || Typography.isCommaInNumber(statement, index - 1)) {
      return Characters.DECIMAL_POINT;
    } else if (index == 0
        && statement.stream().anyMatch(token -> token.getType() == MacawParser.ARROW)
        && keywordHint().isEmpty()) {
      return "; a transition belongs inside an automaton";
    } else if (type(index) == MacawParser.IF
        && failure.getExpectedTokens().contains(MacawParser.NUMBER)) {
      return "; put the 'if' in parentheses";
    } else if (failure.getCtx() instanceof MacawParser.EventContext event) {
      String hint = NearestName.hint(event.getStart().getText(), CLAUSES);
      return hint.isEmpty() ? "; an event is sent with '!' and heard with '?'" : hint;
    } else if (type(index) == MacawParser.ASSIGN && lastKeywordIsWhen()) {
      return "; write '==' to compare";
    } else if ((type(index) == MacawParser.SEND && lastKeywordIsWhen())
        || (type(index - 1) == MacawParser.SEND && text(index - 2).equals("when"))) {
      return "; write 'not' to negate";
    } else if (type(index) == MacawParser.SEND || type(index) == MacawParser.LISTEN) {
      return "; a transition has at most one event, right after the ':'";
    } else if (isComparison(index) && isComparison(index - 2)) {
      return "; join two comparisons with 'and'";
    } else if (type(0) == MacawParser.IMPORT && index > 1) {
      return "; write a file's name in double quotes";
    }
    return keywordHint();
  }

  private String keywordHint() {
    if (index == 1 && failure.getCtx() instanceof MacawParser.TransitionContext) {
      return NearestName.hint(text(0), List.of("initial", "var"));
    }
    return type(index) == MacawParser.NAME ? NearestName.hint(text(index), keywords()) : "";
  }

  private boolean lastKeywordIsWhen() {
    for (int i = index - 1; i >= 0; i--) {
      if (CLAUSES.contains(text(i))) {
        return type(i) == MacawParser.WHEN;
      }
    }
    return false;
  }

  private boolean isComparison(int at) {
    return List.of("==", "!=", "<", "<=", ">", ">=").contains(text(at));
  }

  private int type(int at) {
    return at >= 0 && at < statement.size() ? statement.get(at).getType() : Token.EOF;
  }

  private String text(int at) {
    return type(at) == Token.EOF ? "" : statement.get(at).getText();
  }

  private String quoted(int at) {
    String text = text(at);
    return "'"
        + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text)
        + "'";
  }

  private static String alternatives(List<String> words) {
    return "'" + String.join("', '", words) + "'";
  }
}
