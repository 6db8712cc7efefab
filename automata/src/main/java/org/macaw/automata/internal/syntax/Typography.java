package org.macaw.automata.internal.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.grammar.MacawLexer;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.ModelException;

/** Catches what word processors and other notations put in a model, before it can be misread. */
final class Typography {
  private Typography() {}

  /** Refuses a token with a character that the language does not have. */
  static void checkCharacters(Token token, SourceText source) {
    if (token.getType() == MacawLexer.UNCLOSED_COMMENT) {
      throw source.error(token, "this comment is never closed; expected '*/'");
    } else if (token.getType() == MacawLexer.STRAY) {
      int sign = token.getText().codePointAt(0);
      throw source.error(token, Characters.unexpected(sign) + advice(sign));
    } else if (token.getType() == MacawLexer.NAME) {
      String text = token.getText();
      int foreign = Characters.firstOutsideName(text);
      if (foreign >= 0) {
        throw new ModelException(
            Characters.unexpected(text.codePointAt(foreign)),
            source.at(token, text.codePointCount(0, foreign)));
      }
    }
  }

  private static String advice(int sign) {
    return switch (sign) {
      case '&' -> "; write 'and'";
      case '|' -> "; write 'or'";
      case '%' -> "; write mod(a, b) for a remainder, and 0.05 for 5%";
      case '"' ->
          "; only the file of an 'import' stands in quotes, and they close on the same line";
      case '#' -> "; a comment starts with '//'";
      case ';' -> "; a statement ends with its line, and ',' separates the elements of a list";
      default -> "";
    };
  }

  /** Tells whether the token at an index is a comma with digits hard against both sides. */
  static boolean isCommaInNumber(List<Token> tokens, int index) {
    return index > 0
        && index + 1 < tokens.size()
        && tokens.get(index).getType() == MacawLexer.COMMA
        && isDigits(tokens.get(index - 1))
        && isDigits(tokens.get(index + 1))
        && SourceText.touch(tokens.get(index - 1), tokens.get(index))
        && SourceText.touch(tokens.get(index), tokens.get(index + 1));
  }

  private static boolean isDigits(Token token) {
    return token.getType() == MacawLexer.NUMBER && token.getText().indexOf('.') < 0;
  }

  /**
   * Warns of lists like {@code [0,5, 1,5]} and {@code [1,05]}. They are legal, but their spacing or
   * a leading zero shows that the comma was meant as part of a number.
   */
  static List<Diagnostic> decimalCommas(List<Token> statement, SourceText source) {
    List<Diagnostic> warnings = new ArrayList<>();
    Deque<Commas> open = new ArrayDeque<>();
    for (int i = 0; i < statement.size(); i++) {
      int nesting = SourceText.nesting(statement.get(i));
      if (nesting > 0) {
        open.push(new Commas());
      } else if (nesting < 0 && !open.isEmpty()) {
        Commas commas = open.pop();
        if (commas.inNumber > 0 && commas.suspicious) {
          warnings.add(twoNumbers(statement, commas.inNumber, source));
        }
      } else if (statement.get(i).getType() == MacawLexer.COMMA && !open.isEmpty()) {
        open.getFirst().note(statement, i);
      }
    }
    return warnings;
  }

  private static Diagnostic twoNumbers(List<Token> statement, int comma, SourceText source) {
    String whole = statement.get(comma - 1).getText();
    String fraction = statement.get(comma + 1).getText();
    return new Diagnostic(
        "'"
            + whole
            + ","
            + fraction
            + "' is read as two numbers; write "
            + whole
            + "."
            + fraction
            + " for one, or put a space after the comma",
        source.at(statement.get(comma - 1)));
  }

  /** The commas of one list. */
  private static final class Commas {
    private int inNumber;
    private boolean suspicious;

    void note(List<Token> statement, int index) {
      Token comma = statement.get(index);
      Token next = statement.get(index + 1);
      if (isCommaInNumber(statement, index)) {
        inNumber = inNumber > 0 ? inNumber : index;
        suspicious |= next.getText().length() > 1 && next.getText().startsWith("0");
      } else {
        suspicious |= !SourceText.touch(comma, next) && comma.getLine() == next.getLine();
      }
    }
  }
}
