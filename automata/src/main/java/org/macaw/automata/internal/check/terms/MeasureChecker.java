package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Observables.ClassInfo;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Measure;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.result.MeasureKey;

/** Checks the declared measures, and writes out those that have indexes. */
public final class MeasureChecker {
  private final Problems problems;
  private final Symbols symbols;
  private final List<Declaration.OfMeasure> declarations = new ArrayList<>();
  private List<Measure> measures = List.of();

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

  /** Adds the measures to those of the instances that were checked before, and returns them all. */
  public List<Measure> check(TermChecker terms, List<Measure> earlier) {
    measures = earlier;
    TermScope scope = symbols.scope().at(TermScope.Place.FORMULA);
    for (Declaration.OfMeasure measure : declarations) {
      symbols.defineMeasure(measure.name(), addAll(measure, List.of(), scope, terms));
    }
    return measures;
  }

  /** Adds a measure for each value of the indexes that have no label yet. */
  private Value addAll(
      Declaration.OfMeasure measure, List<String> labels, TermScope scope, TermChecker terms) {
    if (labels.size() == measure.indexes().size()) {
      return add(
          new MeasureKey(symbols.prefix() + measure.name().text(), labels),
          measure.formula(),
          scope,
          terms);
    }
    Term.Binding binding = measure.indexes().get(labels.size());
    List<Value> values = new ArrayList<>();
    IndexRange range = binding.last() == null ? null : terms.range(binding, scope);
    if (range != null) {
      problems.addStatements(range.size(), measure.name().location());
      range
          .indexes()
          .forEach(
              i ->
                  values.add(
                      addAll(
                          measure,
                          with(labels, Integer.toString(i)),
                          scope.withIndex(binding, i),
                          terms)));
    } else if (binding.last() == null) {
      for (ClassInfo each : terms.observables().classes(binding.domain(), scope)) {
        TermScope ofClass =
            scope.with(binding.variable().text(), each.value()).liveIf(each.hasMembers());
        values.add(addAll(measure, with(labels, each.label()), ofClass, terms));
      }
    }
    if (values.isEmpty()) {
      checkNames(measure, scope, terms);
    }
    if (range != null) {
      return Value.Array.of(range.first(), values);
    }
    return values.isEmpty() ? Value.INVALID : Value.Array.of(values);
  }

  private static void checkNames(
      Declaration.OfMeasure measure, TermScope scope, TermChecker terms) {
    TermScope unknown = scope.liveIf(false);
    for (Term.Binding binding : measure.indexes()) {
      unknown = unknown.with(binding.variable().text(), Value.INVALID);
    }
    terms.value(measure.formula(), unknown);
  }

  private static List<String> with(List<String> labels, String last) {
    return Stream.concat(labels.stream(), Stream.of(last)).toList();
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
