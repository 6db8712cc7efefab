package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Observables.ClassInfo;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.result.MeasureKey;

/** Checks the declared measures, and writes those by class out class by class. */
public final class MeasureChecker {
  private final Problems problems;
  private final Symbols symbols;
  private final List<Declaration.OfMeasure> declarations = new ArrayList<>();
  private final List<Measure> measures = new ArrayList<>();

  /** Declares the measures. */
  public MeasureChecker(ModelSyntax syntax, Problems problems, Symbols symbols) {
    this.problems = problems;
    this.symbols = symbols;
    for (Declaration.OfMeasure measure : syntax.all(Declaration.OfMeasure.class)) {
      if (symbols.declareMeasure(measure.name())) {
        declarations.add(measure);
      }
    }
  }

  public List<Measure> check(TermChecker terms) {
    for (Declaration.OfMeasure measure : declarations) {
      Term.Binding binding = measure.classes();
      Value value =
          binding == null
              ? add(
                  MeasureKey.of(measure.name().text()), measure.formula(), TermScope.FORMULA, terms)
              : addByClass(measure, binding, terms);
      symbols.defineMeasure(measure.name(), value);
    }
    return measures;
  }

  private Value addByClass(Declaration.OfMeasure measure, Term.Binding binding, TermChecker terms) {
    if (binding.last() != null) {
      problems.error(binding.domain().location(), "a measure runs over classes, not over a range");
    }
    String variable = binding.variable().text();
    List<ClassInfo> classes = terms.observables().classes(binding.domain());
    if (classes.isEmpty()) {
      terms.value(measure.formula(), TermScope.FORMULA.with(variable, Value.INVALID).liveIf(false));
      return Value.INVALID;
    }
    List<Value> values = new ArrayList<>();
    for (ClassInfo each : classes) {
      TermScope scope = TermScope.FORMULA.with(variable, each.value()).liveIf(each.hasMembers());
      values.add(
          add(MeasureKey.of(measure.name().text(), each.label()), measure.formula(), scope, terms));
    }
    return Value.Array.of(values);
  }

  /** A formula that has no value for an empty class leaves that measure undefined. */
  private Value add(MeasureKey key, Term term, TermScope scope, TermChecker terms) {
    Value.Scalar formula =
        Objects.requireNonNullElse(terms.scalar(term, scope), Value.Scalar.of(Double.NaN));
    problems.spend(formula.size(), term.location());
    measures.add(new Measure(key, formula.expression(), true));
    return Value.Scalar.of(new Expression.MeasureValue(measures.size() - 1), List.of());
  }
}
