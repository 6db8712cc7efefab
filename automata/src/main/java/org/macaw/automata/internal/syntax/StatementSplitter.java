package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.grammar.MacawLexer;

/**
 * Cuts tokens into statements. A statement ends with its line, unless a bracket is open or the line
 * ends in a comma. An opening brace ends its statement, and a closing brace is one by itself.
 */
final class StatementSplitter {
  private final List<Token> tokens;
  private int next;

  private StatementSplitter(List<Token> tokens) {
    this.tokens = tokens;
  }

  /** Returns the statements. None is empty, and none holds a line end. */
  static List<List<Token>> split(List<Token> tokens) {
    StatementSplitter splitter = new StatementSplitter(tokens);
    List<List<Token>> statements = new ArrayList<>();
    while (splitter.next < tokens.size()) {
      int start = splitter.next;
      splitter.next = splitter.end(start);
      List<Token> statement = withoutLineEnds(tokens.subList(start, splitter.next));
      if (!statement.isEmpty()) {
        statements.add(statement);
      }
    }
    return statements;
  }

  static List<Token> withoutLineEnds(List<Token> tokens) {
    List<Token> kept = new ArrayList<>();
    for (Token token : tokens) {
      if (token.getType() != MacawLexer.NEWLINE) {
        kept.add(token);
      }
    }
    return kept;
  }

  private int end(int start) {
    if (type(start) == MacawLexer.NEWLINE || type(start) == MacawLexer.CLOSE_BRACE) {
      return start + 1;
    }
    int depth = 0;
    int lastLineEnd = -1;
    int previous = Token.INVALID_TYPE;
    boolean assignsInBrackets =
        (type(start) == MacawLexer.USE || type(start) == MacawLexer.COMPONENT);
    for (int i = start; i < tokens.size(); i++) {
      int type = type(i);
      if (type == MacawLexer.NEWLINE) {
        if (depth == 0 && previous != MacawLexer.COMMA) {
          return afterBraceOnLaterLine(i);
        }
        lastLineEnd = i;
        continue;
      }
      assignsInBrackets |= depth == 0 && type == MacawLexer.DO;
      if (depth > 0
          && (neverInBrackets(type)
              || (type == MacawLexer.ASSIGN && !assignsInBrackets)
              || (lastLineEnd == i - 1 && startsDeclaration(i)))) {
        // A bracket was left open: keep it from swallowing the statements below.
        if (lastLineEnd >= 0) {
          return lastLineEnd;
        }
        depth = 0;
      }
      if (type == MacawLexer.OPEN_BRACE || type == MacawLexer.CLOSE_BRACE) {
        return type == MacawLexer.OPEN_BRACE ? i + 1 : i;
      }
      depth = Math.max(0, depth + SourceText.nesting(tokens.get(i)));
      previous = type;
    }
    return tokens.size();
  }

  private int afterBraceOnLaterLine(int lineEnd) {
    int i = lineEnd;
    while (type(i) == MacawLexer.NEWLINE) {
      i++;
    }
    return type(i) == MacawLexer.OPEN_BRACE ? i + 1 : lineEnd;
  }

  private int type(int index) {
    return index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }

  private boolean startsDeclaration(int index) {
    return switch (type(index)) {
      case MacawLexer.PARAM, MacawLexer.MEASURE, MacawLexer.USE ->
          type(index + 1) == MacawLexer.NAME;
      default -> false;
    };
  }

  private static boolean neverInBrackets(int type) {
    return switch (type) {
      case MacawLexer.ARROW, MacawLexer.OPEN_BRACE, MacawLexer.CLOSE_BRACE -> true;
      default -> false;
    };
  }
}
