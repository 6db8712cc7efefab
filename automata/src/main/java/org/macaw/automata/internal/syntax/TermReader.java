package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.internal.grammar.MacawParser;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;

/** Turns the parse tree of an expression into a {@link Term}. */
final class TermReader {
  private static final int MOST_SUFFIXES = 8;

  private final SourceText source;

  TermReader(SourceText source) {
    this.source = source;
  }

  Term term(ParserRuleContext tree) {
    if (tree instanceof MacawParser.AtomContext atom) {
      return atom(atom);
    } else if (tree instanceof MacawParser.SignedContext signed) {
      return signed(signed);
    } else if (tree.getChildCount() == 1) {
      return term((ParserRuleContext) tree.getChild(0));
    } else if (tree instanceof MacawParser.ExpressionContext choice) {
      return new Term.Conditional(
          term(choice.expression(0)),
          term(choice.expression(1)),
          term(choice.expression(2)),
          at(tree));
    } else if (tree instanceof MacawParser.NegationContext negation) {
      return new Term.Prefix(UnaryOperation.NOT, term(negation.negation()), at(tree));
    }
    return chain(tree);
  }

  @Nullable Term optional(@Nullable ParserRuleContext tree) {
    return tree == null ? null : term(tree);
  }

  List<Term> terms(List<MacawParser.ExpressionContext> trees) {
    List<Term> terms = new ArrayList<>();
    for (MacawParser.ExpressionContext tree : trees) {
      terms.add(term(tree));
    }
    return terms;
  }

  Term.Binding binding(MacawParser.BindingContext tree) {
    return new Term.Binding(
        name(tree.name()), term(tree.expression(0)), optional(tree.expression(1)));
  }

  Term.Name name(ParserRuleContext tree) {
    return source.name(tree.getStart());
  }

  private Term chain(ParserRuleContext tree) {
    List<Term> operands = new ArrayList<>();
    List<BinaryOperation> operations = new ArrayList<>();
    for (ParseTree child : tree.children) {
      if (child instanceof TerminalNode sign) {
        operations.add(operation(sign.getSymbol()));
      } else {
        operands.add(term((ParserRuleContext) child));
      }
    }
    return new Term.Chain(operands, operations, at(tree));
  }

  private static BinaryOperation operation(Token sign) {
    return switch (sign.getType()) {
      case MacawParser.OR -> BinaryOperation.OR;
      case MacawParser.AND -> BinaryOperation.AND;
      case MacawParser.EQUAL -> BinaryOperation.EQUAL;
      case MacawParser.NOT_EQUAL -> BinaryOperation.NOT_EQUAL;
      case MacawParser.LESS -> BinaryOperation.LESS;
      case MacawParser.LESS_OR_EQUAL -> BinaryOperation.LESS_OR_EQUAL;
      case MacawParser.GREATER -> BinaryOperation.GREATER;
      case MacawParser.GREATER_OR_EQUAL -> BinaryOperation.GREATER_OR_EQUAL;
      case MacawParser.PLUS -> BinaryOperation.ADD;
      case MacawParser.MINUS -> BinaryOperation.SUBTRACT;
      case MacawParser.TIMES -> BinaryOperation.MULTIPLY;
      case MacawParser.SLASH -> BinaryOperation.DIVIDE;
      default -> throw new IllegalArgumentException("not an operator: " + sign.getText());
    };
  }

  private Term signed(MacawParser.SignedContext tree) {
    if (tree.atom() == null) {
      return new Term.Prefix(UnaryOperation.NEGATE, term(tree.signed()), at(tree));
    }
    Term term = path(atom(tree.atom()), tree.suffix());
    return tree.signed() == null
        ? term
        : new Term.Chain(
            List.of(term, term(tree.signed())), List.of(BinaryOperation.POWER), term.location());
  }

  /** Returns a term with indexes and dotted names after it. */
  Term path(Term head, List<MacawParser.SuffixContext> suffixes) {
    if (suffixes.size() > MOST_SUFFIXES) {
      throw new ModelException("more than " + MOST_SUFFIXES + " indexes in a row", head.location());
    }
    Term term = head;
    for (MacawParser.SuffixContext suffix : suffixes) {
      term =
          suffix.name() == null
              ? new Term.Index(term, term(suffix.expression()), term.location())
              : new Term.Field(term, name(suffix.name()), term.location());
    }
    return term;
  }

  private Term atom(MacawParser.AtomContext tree) {
    if (tree.NUMBER() != null) {
      return number(tree.getStart());
    } else if (tree.UNTIL() != null) {
      Term.Name until = source.name(tree.UNTIL().getSymbol());
      Term condition = new Term.Call(until, List.of(term(tree.expression())), until.location());
      return new Term.Call(name(tree), List.of(condition), at(tree));
    } else if (tree.arguments() != null) {
      return new Term.Call(name(tree), terms(tree.arguments().expression()), at(tree));
    } else if (tree.reference() != null) {
      return name(tree);
    } else if (tree.expression() != null) {
      return new Term.Group(term(tree.expression()), at(tree));
    }
    MacawParser.ArrayContext array = tree.array();
    return array.binding() == null
        ? new Term.Array(terms(array.expression()), at(tree))
        : new Term.Comprehension(term(array.expression(0)), binding(array.binding()), at(tree));
  }

  private Term number(Token token) {
    double value = Double.parseDouble(token.getText());
    if (Double.isInfinite(value)) {
      throw source.error(token, "this number is too large; the largest is about 1e308");
    } else if (value < Double.MIN_NORMAL && !isZero(token.getText())) {
      throw source.error(token, "this number is too small; the smallest above 0 is about 1e-307");
    }
    return new Term.Literal(value, source.at(token));
  }

  private static boolean isZero(String number) {
    int i = 0;
    while (i < number.length() && (number.charAt(i) == '0' || number.charAt(i) == '.')) {
      i++;
    }
    return i == number.length() || !Character.isDigit(number.charAt(i));
  }

  private Location at(ParserRuleContext tree) {
    return source.at(tree.getStart());
  }
}
