package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.problem.Location;

/** A component as it was written. Each instance reads it afresh, to have places of its own. */
public final class ComponentSyntax {
  private final SourceText source;
  private final MacawParser.ComponentContext header;
  private final Library library;
  private final List<ParserRuleContext> statements = new ArrayList<>();
  private int tokens;

  /** What a parameter stands for. */
  public enum Kind {
    VALUE,
    EVENT,
    VAR,
    FORMULA,
    INSTANCE
  }

  /** A parameter, with the term that stands in for a missing argument, if there is one. */
  public record Parameter(Kind kind, Term.Name name, @Nullable Term preset) {}

  ComponentSyntax(SourceText source, MacawParser.ComponentContext header, Library library) {
    this.source = source;
    this.header = header;
    this.library = library;
  }

  /** Adds a statement that has been read without an error. */
  void add(ParserRuleContext statement, int length) {
    statements.add(statement);
    tokens += length;
  }

  public Term.Name name() {
    return source.name(header.name().getStart());
  }

  /** Returns the components that it may use. */
  public Library library() {
    return library;
  }

  /** Returns the number of words and signs in its body. */
  public int tokens() {
    return tokens;
  }

  public int statements() {
    return statements.size();
  }

  public List<Parameter> parameters(Location.Instantiation use) {
    return new StatementReader(source.within(use)).parameters(header);
  }

  public List<Declaration> body(Location.Instantiation use) {
    StatementReader reader = new StatementReader(source.within(use));
    List<Declaration> body = new ArrayList<>();
    for (ParserRuleContext statement : statements) {
      if (statement instanceof MacawParser.DeclarationContext declaration) {
        body.add(reader.declaration(declaration));
      } else if (body.get(body.size() - 1) instanceof Declaration.OfAutomaton automaton) {
        reader.member((MacawParser.MemberContext) statement, automaton);
      }
    }
    return body;
  }
}
