package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.macaw.automata.internal.grammar.MacawLexer;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** A text, its tokens and their places. */
final class SourceText {

  private final UnaryOperator<Location> places;
  private final String file;
  private final String text;
  private final String[] lines;

  SourceText(String file, String text) {
    this(file, text, UnaryOperator.identity());
  }

  /** Takes the place to report for each place in the text. */
  SourceText(String file, String text, UnaryOperator<Location> places) {
    this.places = places;
    this.file = file;
    this.text = TextFiles.normalize(text);
    this.lines = this.text.split("\n", -1);
  }

  private SourceText(SourceText whole, Location.Instantiation use) {
    places = at -> new Location(at.file(), at.line(), at.column(), at.text(), use);
    file = whole.file;
    text = whole.text;
    lines = whole.lines;
  }

  /** Returns the same text, with places that tell which {@code use} led to them. */
  SourceText within(Location.Instantiation use) {
    return new SourceText(this, use);
  }

  /** Returns the tokens, line ends among them. Every character belongs to some token. */
  List<Token> tokens() {
    MacawLexer lexer = new MacawLexer(CharStreams.fromString(text));
    lexer.removeErrorListeners();
    List<Token> tokens = new ArrayList<>();
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      if (tokens.size() == Limits.TOKENS) {
        throw Limits.tooManyTokens(at(token));
      }
      tokens.add(token);
    }
    return tokens;
  }

  Location at(Token token) {
    return at(token, 0);
  }

  /** Returns the place some characters into a token. */
  Location at(Token token, int offset) {
    return places.apply(
        new Location(
            file,
            token.getLine(),
            token.getCharPositionInLine() + offset + 1,
            lines[token.getLine() - 1]));
  }

  Term.Name name(Token token) {
    return new Term.Name(token.getText(), at(token));
  }

  ModelException error(Token token, String message) {
    return new ModelException(message, at(token));
  }

  /** Tells whether a token is a name or a keyword. */
  static boolean isWord(Token token) {
    return token.getType() == MacawLexer.NAME || Character.isLetter(token.getText().charAt(0));
  }

  /** Returns 1 for a token that opens a list or a group, -1 for one that closes it, or else 0. */
  static int nesting(Token token) {
    return switch (token.getType()) {
      case MacawLexer.OPEN_PARENTHESIS, MacawLexer.OPEN_BRACKET -> 1;
      case MacawLexer.CLOSE_PARENTHESIS, MacawLexer.CLOSE_BRACKET -> -1;
      default -> 0;
    };
  }

  /** Tells whether no blank stands between two tokens. */
  static boolean touch(Token left, Token right) {
    return left.getStopIndex() + 1 == right.getStartIndex();
  }
}
