package org.macaw.formats.internal.prism;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.text.Limits;
import org.macaw.formats.internal.grammar.PrismLexer;
import org.macaw.formats.internal.grammar.PrismParser.AskedContext;
import org.macaw.formats.internal.grammar.PrismParser.AtomContext;
import org.macaw.formats.internal.grammar.PrismParser.CallContext;
import org.macaw.formats.internal.grammar.PrismParser.ChoiceContext;
import org.macaw.formats.internal.grammar.PrismParser.ExpressionContext;
import org.macaw.formats.internal.grammar.PrismParser.FilterContext;
import org.macaw.formats.internal.grammar.PrismParser.GroupContext;
import org.macaw.formats.internal.grammar.PrismParser.InfixContext;
import org.macaw.formats.internal.grammar.PrismParser.PrefixContext;

/** Checks the types of expressions and lowers them. */
final class Terms {
  /** Following a name takes a level too. */
  private static final int DEEPEST = 2 * Limits.DEPTH;

  /** A shorter run of one operator keeps its order of evaluation, and so its rounding. */
  private static final int LONG_RUN = 32;

  private static final Set<String> ASSOCIATIVE = Set.of("&", "|", "+", "*");

  private int depth;

  Expression lower(ExpressionContext syntax, Type type, NameScope scope) {
    return lower(syntax, scope).as(type, syntax).expression();
  }

  double constant(ExpressionContext syntax, Type type, NameScope scope) {
    return lower(syntax, scope).as(type, syntax).value(syntax);
  }

  TypedExpression lower(ExpressionContext syntax, NameScope scope) {
    if (++depth > DEEPEST) {
      throw SourceLocations.error(syntax, "this expression is nested too deeply");
    }
    TypedExpression result;
    try {
      result = dispatch(syntax, scope);
    } finally {
      depth--;
    }
    if (result.depth() > DEEPEST || result.size() > Limits.TERMS) {
      throw SourceLocations.error(
          syntax, "this expression is too large once its formulas are expanded");
    }
    return result;
  }

  private TypedExpression dispatch(ExpressionContext syntax, NameScope scope) {
    if (syntax instanceof AtomContext atom) {
      return atom(atom, scope);
    } else if (syntax instanceof InfixContext infix) {
      return infix(infix, scope);
    } else if (syntax instanceof GroupContext group) {
      return lower(group.expression(), scope);
    } else if (syntax instanceof PrefixContext prefix) {
      return Operations.prefix(
          prefix.operator.getText(), lower(prefix.expression(), scope), prefix);
    } else if (syntax instanceof ChoiceContext choice) {
      List<TypedExpression> parts = each(choice.expression(), scope);
      return Operations.choice(parts.get(0), parts.get(1), parts.get(2), choice);
    } else if (syntax instanceof CallContext call) {
      return Operations.call(
          scope.renamed(call.function.getText()), each(call.expression(), scope), call);
    } else if (syntax instanceof FilterContext filter) {
      return scope.filter(filter);
    } else if (Queries.isTemporal(syntax)) {
      throw scope.misplaced(syntax);
    }
    return scope.query(((AskedContext) syntax).query());
  }

  private List<TypedExpression> each(List<ExpressionContext> parts, NameScope scope) {
    List<TypedExpression> lowered = new ArrayList<>();
    for (ExpressionContext part : parts) {
      lowered.add(lower(part, scope));
    }
    return lowered;
  }

  private TypedExpression infix(InfixContext syntax, NameScope scope) {
    String operator = syntax.operator.getText();
    List<ExpressionContext> run = new ArrayList<>();
    ExpressionContext rest = syntax;
    while (rest instanceof InfixContext link && link.operator.getText().equals(operator)) {
      run.add(link.right);
      rest = link.left;
    }
    run.add(rest);
    Collections.reverse(run);
    List<TypedExpression> operands = each(run, scope);
    if (operands.size() > LONG_RUN && ASSOCIATIVE.contains(operator)) {
      return Operations.chain(operator, operands, syntax);
    }
    TypedExpression result = operands.get(0);
    for (TypedExpression operand : operands.subList(1, operands.size())) {
      result = Operations.infix(operator, result, operand, syntax);
    }
    return result;
  }

  private static TypedExpression atom(AtomContext atom, NameScope scope) {
    String text = atom.getText();
    return switch (atom.getStart().getType()) {
      case PrismLexer.TRUE -> TypedExpression.constant(Type.BOOL, 1);
      case PrismLexer.FALSE -> TypedExpression.constant(Type.BOOL, 0);
      case PrismLexer.REAL -> TypedExpression.constant(Type.DOUBLE, Double.parseDouble(text));
      case PrismLexer.WHOLE -> {
        double value = Double.parseDouble(text);
        yield TypedExpression.constant(value > Integer.MAX_VALUE ? Type.DOUBLE : Type.INT, value);
      }
      case PrismLexer.QUOTED -> scope.label(SourceLocations.unquoted(atom), atom);
      default -> scope.name(text, atom);
    };
  }
}
