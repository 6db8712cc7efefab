package org.macaw.formats.internal.prism;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.Characters;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.grammar.PrismLexer;

/** Tells a mistake from a part of PRISM's languages that is not supported, and names either. */
final class SyntaxErrors {

  private static final Set<String> OTHER_TYPES =
      Set.of("lts", "smg", "csg", "tsg", "idtmc", "imdp");
  private static final int MOST_LISTED = 4;

  private SyntaxErrors() {}

  static void refuseUnsupportedWords(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.getType() == PrismLexer.OTHER_MODEL_TYPE) {
        throw new ModelException(otherType(token), SourceLocations.of(token));
      }
    }
    for (Token token : tokens) {
      if (token.getType() == PrismLexer.UNSUPPORTED) {
        throw new ModelException(
            "'" + token.getText() + "' is not supported", SourceLocations.of(token));
      }
    }
  }

  private static String otherType(Token token) {
    return "the model type '" + token.getText() + "' is not supported; only 'ctmc' is";
  }

  static ModelException explain(List<Token> tokens, RecognitionException cause) {
    Token found = cause.getOffendingToken();
    Token before = tokens.get(Math.max(0, found.getTokenIndex() - 1));
    String unsupported = unsupported(before, found);
    if (unsupported != null) {
      return new ModelException(unsupported, SourceLocations.of(found));
    }
    boolean atEnd = found.getType() == Token.EOF;
    String message = atEnd ? "the text ends too early" : "unexpected '" + found.getText() + "'";
    if (isDecimalComma(tokens, found.getTokenIndex())) {
      return new ModelException(message + Characters.DECIMAL_POINT, SourceLocations.of(found));
    }
    // After a look ahead, the expected tokens are those of the place where it began.
    if (!(cause instanceof NoViableAltException ahead) || ahead.getStartToken().equals(found)) {
      message += expected(cause.getExpectedTokens().toList(), found);
    }
    return new ModelException(message, SourceLocations.of(atEnd ? before : found));
  }

  private static boolean isDecimalComma(List<Token> tokens, int index) {
    return index > 0
        && tokens.get(index).getText().equals(",")
        && tokens.get(index - 1).getType() == PrismLexer.WHOLE
        && Set.of(PrismLexer.WHOLE, PrismLexer.REAL).contains(tokens.get(index + 1).getType())
        && tokens.get(index + 1).getStartIndex() == tokens.get(index - 1).getStopIndex() + 2;
  }

  private static String expected(List<Integer> types, Token found) {
    if (types.contains(PrismLexer.WHOLE)) {
      return "; expected an expression";
    } else if (types.contains(PrismLexer.NAME)) {
      boolean word = Character.isLetter(found.getText().charAt(0));
      return "; expected a name"
          + (word && found.getType() != PrismLexer.NAME ? ", and this is a keyword" : "");
    }
    List<String> words =
        types.stream().map(PrismLexer.VOCABULARY::getLiteralName).filter(Objects::nonNull).toList();
    return words.isEmpty() || words.size() > MOST_LISTED
        ? ""
        : "; expected " + String.join(" or ", words);
  }

  private static @Nullable String unsupported(Token before, Token found) {
    String text = found.getText();
    if (text.equals("[") && before.getText().equals("->")) {
      return "an interval of rates is not supported";
    } else if (OTHER_TYPES.contains(text)) {
      return otherType(found);
    } else if (text.equals("(") && before.getType() == PrismLexer.NAME) {
      return "the function '" + before.getText() + "' is not supported";
    }
    return null;
  }
}
