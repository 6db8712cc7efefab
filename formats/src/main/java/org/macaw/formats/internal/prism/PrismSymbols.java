package org.macaw.formats.internal.prism;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.grammar.PrismLexer;
import org.macaw.formats.internal.grammar.PrismParser.ConstantContext;
import org.macaw.formats.internal.grammar.PrismParser.ExpressionContext;
import org.macaw.formats.internal.grammar.PrismParser.FormulaContext;

/** The constants, formulas and variables, which share one space of names. */
final class PrismSymbols {
  private final Terms terms;
  private final Map<String, ParserRuleContext> declared = new LinkedHashMap<>();
  private final Map<String, TypedExpression> variables = new HashMap<>();
  private final Map<String, ExpressionContext> settings = new HashMap<>();
  private final Map<String, Double> numbers = new LinkedHashMap<>();
  private final Definitions constants = new Definitions();
  private final NameScope plain = scope(Map.of());

  PrismSymbols(Terms terms) {
    this.terms = terms;
  }

  void declare(String name, ParserRuleContext declaration) {
    ParserRuleContext earlier = declared.putIfAbsent(name, declaration);
    if (earlier != null) {
      throw SourceLocations.error(
          declaration, "'" + name + "' is already declared, at " + SourceLocations.of(earlier));
    }
  }

  void declareVariable(String name, Type type, ParserRuleContext declaration) {
    declare(name, declaration);
    variables.put(
        name, TypedExpression.leaf(type, new Expression.SharedVariable(variables.size())));
  }

  boolean isFormula(String name) {
    return declared.get(name) instanceof FormulaContext;
  }

  void set(Map<String, String> values) {
    List<String> known =
        declared.keySet().stream()
            .filter(name -> declared.get(name) instanceof ConstantContext)
            .toList();
    values.forEach(
        (name, text) -> {
          if (!known.contains(name)) {
            throw new ModelException(
                "no constant is called '" + name + "'" + NearestName.hint(name, known), null);
          }
          settings.put(name, Parsing.setting(name, text));
        });
    // A wrong setting is an error even if nothing reads it.
    settings.forEach(plain::name);
  }

  /** Returns the value of each numeric constant that has been read or set. */
  Map<String, Double> numbers() {
    return numbers;
  }

  /** Returns the scope outside renamed modules. */
  NameScope scope() {
    return plain;
  }

  /** Returns the scope of a renamed module. Renaming reaches into formulas, but not constants. */
  NameScope scope(Map<String, String> renaming) {
    Definitions formulas = new Definitions();
    return new NameScope() {
      @Override
      public TypedExpression name(String name, ParserRuleContext at) {
        if (declared.get(name) instanceof FormulaContext formula) {
          return formulas.get(name, at, () -> terms.lower(formula.expression(), this));
        }
        return resolve(renamed(name), at);
      }

      @Override
      public String renamed(String name) {
        return renaming.getOrDefault(name, name);
      }
    };
  }

  private TypedExpression resolve(String name, ParserRuleContext at) {
    if (declared.get(name) instanceof ConstantContext constant) {
      return constants.get(name, at, () -> evaluate(name, constant));
    }
    TypedExpression variable = variables.get(name);
    if (variable == null) {
      throw SourceLocations.error(
          at, "unknown name '" + name + "'" + NearestName.hint(name, declared.keySet()));
    }
    return variable;
  }

  private TypedExpression evaluate(String name, ConstantContext constant) {
    ExpressionContext value = settings.getOrDefault(name, constant.expression());
    if (value == null) {
      throw SourceLocations.error(
          constant,
          "the constant '" + name + "' has no value; give it one with --set " + name + "=VALUE");
    }
    Type type =
        switch (constant.type == null ? PrismLexer.INT : constant.type.getType()) {
          case PrismLexer.INT -> Type.INT;
          case PrismLexer.BOOL -> Type.BOOL;
          default -> Type.DOUBLE;
        };
    double number = terms.constant(value, type, plain);
    if (type != Type.BOOL) {
      numbers.put(name, number);
    }
    return TypedExpression.constant(type, number);
  }
}
