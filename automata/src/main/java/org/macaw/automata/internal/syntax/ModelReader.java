package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.internal.text.Limits;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Reads a whole text statement by statement, so that every faulty one is reported. */
public final class ModelReader {
  private final SourceText source;
  private final StatementReader reader;
  private final List<Declaration> declarations = new ArrayList<>();
  private final List<Diagnostic> errors = new ArrayList<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Set<String> unreadNames = new HashSet<>();
  private @Nullable Body body;

  private ModelReader(SourceText source) {
    this.source = source;
    this.reader = new StatementReader(source);
  }

  /** Returns all that can be read of a text, and the errors in the rest. */
  public static ModelSyntax read(String fileName, String text) {
    return read(fileName, new SourceText(fileName, text));
  }

  /** Reads a generated text, each of whose lines stands for a place in another file. */
  public static ModelSyntax read(String fileName, String text, IntFunction<Location> origins) {
    return read(fileName, new SourceText(fileName, text, place -> origins.apply(place.line())));
  }

  private static ModelSyntax read(String fileName, SourceText source) {
    ModelReader model = new ModelReader(source);
    for (List<Token> statement : StatementSplitter.split(model.source.tokens())) {
      model.statement(statement);
    }
    model.requireClosedBody();
    return new ModelSyntax(
        fileName, model.declarations, model.errors, model.warnings, model.unreadNames);
  }

  private void statement(List<Token> statement) {
    Token first = statement.get(0);
    if (errors.size() > Limits.ERRORS) {
      body = null;
      skip(statement);
      return;
    }
    if (first.getType() == MacawParser.CLOSE_BRACE) {
      if (body == null) {
        errors.add(new Diagnostic("this '}' closes no automaton", source.at(first)));
      }
      body = null;
      return;
    }
    try {
      if (body == null || startsTopLevelOnly(statement)) {
        declaration(statement);
      } else {
        member(statement, body);
      }
      warnings.addAll(Typography.decimalCommas(statement, source));
    } catch (ModelException e) {
      errors.addAll(e.errors());
      skip(statement);
    }
  }

  private static boolean startsTopLevelOnly(List<Token> statement) {
    return switch (statement.get(0).getType()) {
      case MacawParser.PARAM,
          MacawParser.FORMULA,
          MacawParser.AUTOMATON,
          MacawParser.QUEUE,
          MacawParser.MEASURE ->
          statement.size() > 1 && SourceText.isWord(statement.get(1));
      default -> false;
    };
  }

  private void declaration(List<Token> statement) {
    Token first = statement.get(0);
    if (body != null && !body.interrupted) {
      body.interrupted = true;
      errors.add(
          new Diagnostic(
              "'" + first.getText() + "' cannot stand inside an automaton; expected '}' before it",
              source.at(first)));
    }
    boolean opensBody = statement.get(statement.size() - 1).getType() == MacawParser.OPEN_BRACE;
    if (opensBody || (first.getType() == MacawParser.AUTOMATON && startsTopLevelOnly(statement))) {
      body = new Body(first, null);
    }
    Declaration declaration =
        reader.declaration(StatementParser.parse(statement, source, MacawParser::declaration));
    declarations.add(declaration);
    if (declaration instanceof Declaration.OfAutomaton automaton) {
      body = new Body(first, automaton);
    }
  }

  private void member(List<Token> statement, Body open) {
    MacawParser.MemberContext tree = StatementParser.parse(statement, source, MacawParser::member);
    if (open.automaton == null) {
      skip(statement);
    } else {
      reader.member(tree, open.automaton);
    }
  }

  private void skip(List<Token> statement) {
    for (Token token : statement) {
      if (SourceText.isWord(token)) {
        unreadNames.add(token.getText());
      }
    }
  }

  private void requireClosedBody() {
    if (body != null && body.automaton != null && !body.interrupted) {
      errors.add(
          new Diagnostic(
              "automaton " + body.automaton.name().quoted() + " is never closed; expected '}'",
              source.at(body.start)));
    }
  }

  /** The automaton whose closing brace is still to come; null if its first line was unreadable. */
  private static final class Body {
    private final Token start;
    private final Declaration.@Nullable OfAutomaton automaton;
    private boolean interrupted;

    Body(Token start, Declaration.@Nullable OfAutomaton automaton) {
      this.start = start;
      this.automaton = automaton;
    }
  }
}
