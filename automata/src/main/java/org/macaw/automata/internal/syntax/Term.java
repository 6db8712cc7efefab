package org.macaw.automata.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.problem.Location;

/** An expression as it was written. */
public sealed interface Term {
  /** Returns where it starts. */
  Location location();

  /** Returns the terms directly inside it. */
  default List<Term> parts() {
    if (this instanceof Group group) {
      return List.of(group.inside());
    } else if (this instanceof Prefix prefix) {
      return List.of(prefix.operand());
    } else if (this instanceof Chain chain) {
      return chain.operands();
    } else if (this instanceof Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    } else if (this instanceof Call call) {
      return call.arguments();
    } else if (this instanceof Index index) {
      return List.of(index.owner(), index.index());
    } else if (this instanceof Field field) {
      return List.of(field.owner());
    } else if (this instanceof Comprehension array) {
      Binding binding = array.binding();
      return binding.last() == null
          ? List.of(array.element())
          : List.of(array.element(), binding.domain(), binding.last());
    }
    return this instanceof Array array ? array.elements() : List.of();
  }

  /** A number. */
  record Literal(double value, Location location) implements Term {}

  /** A name, used or declared. */
  record Name(String text, Location location) implements Term {
    /** Returns the name in quotes, as messages show it. */
    public String quoted() {
      return "'" + text + "'";
    }
  }

  /** Parentheses, which turn a bare name into a value. */
  record Group(Term inside, Location location) implements Term {}

  /** A minus sign or {@code not}. */
  record Prefix(UnaryOperation operation, Term operand, Location location) implements Term {}

  /** Operands that are combined from the left. A list keeps a long sum from making a deep tree. */
  record Chain(List<Term> operands, List<BinaryOperation> operations, Location location)
      implements Term {}

  /** {@code if condition then a else b}. */
  record Conditional(Term condition, Term then, Term otherwise, Location location)
      implements Term {}

  /** {@code function(arguments)}. */
  record Call(Name function, List<Term> arguments, Location location) implements Term {}

  /** {@code owner[index]}. */
  record Index(Term owner, Term index, Location location) implements Term {}

  /** {@code owner.name}. */
  record Field(Term owner, Name name, Location location) implements Term {}

  /** {@code [a, b]}. */
  record Array(List<Term> elements, Location location) implements Term {}

  /** {@code [element for i in 1..n]}. */
  record Comprehension(Term element, Binding binding, Location location) implements Term {}

  /** {@code variable in domain}, or {@code variable in domain..last}. */
  record Binding(Name variable, Term domain, @Nullable Term last) {}
}
