package org.macaw.formats.internal.prism;

import com.google.common.base.Splitter;
import java.util.List;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.grammar.PrismLexer;

/** Cuts a text into tokens, each of which can then be asked for its line. */
final class Lexing extends PrismLexer {
  private final List<String> lines;

  private Lexing(String file, String text) {
    super(CharStreams.fromString(text, file));
    lines = Splitter.on('\n').splitToList(text);
  }

  /** Returns all the tokens, or refuses the first that is malformed or beyond a limit. */
  static CommonTokenStream tokens(String file, String text) {
    CommonTokenStream tokens = new CommonTokenStream(new Lexing(file, TextFiles.normalize(text)));
    int nesting = 0;
    for (Token token = tokens.LT(1); token.getType() != Token.EOF; token = tokens.LT(1)) {
      checkCharacters(token);
      nesting = Math.max(0, nesting + nesting(token));
      if (nesting > Limits.NESTING) {
        throw Limits.nestedTooDeeply(SourceLocations.of(token));
      } else if (token.getTokenIndex() == Limits.TOKENS) {
        throw Limits.tooManyTokens(SourceLocations.of(token));
      }
      tokens.consume();
    }
    tokens.seek(0);
    return tokens;
  }

  static String lineOf(Token token) {
    return ((Lexing) token.getTokenSource()).lines.get(token.getLine() - 1);
  }

  private static int nesting(Token token) {
    return switch (token.getText()) {
      case "(", "[" -> 1;
      case ")", "]" -> -1;
      default -> 0;
    };
  }

  private static void checkCharacters(Token token) {
    if (token.getType() == UNCLOSED_COMMENT) {
      throw new ModelException(
          "this comment is never closed; expected '*/'", SourceLocations.of(token));
    }
    String text = token.getText();
    if (token.getType() == STRAY && Character.isISOControl(text.charAt(0))) {
      throw new ModelException(Characters.unexpected(text.charAt(0)), SourceLocations.of(token));
    }
    int foreign = token.getType() == NAME ? Characters.firstOutsideName(text) : -1;
    if (foreign >= 0) {
      throw new ModelException(
          Characters.unexpected(text.codePointAt(foreign)),
          SourceLocations.of(token, text.codePointCount(0, foreign)));
    }
  }
}
