package org.macaw.automata.internal.check.terms;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.text.Wording;

/** The functions of the language. */
final class Functions {
  private static final List<String> NAMES =
      List.of(
          "min",
          "max",
          "abs",
          "floor",
          "ceil",
          "sqrt",
          "exp",
          "log",
          "pow",
          "mod",
          "size",
          "sum",
          "count",
          "rate",
          "mean",
          "variance",
          "prob",
          "quantile",
          TimeTerms.TIME);

  private final TermChecker terms;
  private final Problems problems;
  private final ArrayTerms arrays;
  private final Observables observables;
  private final StatisticTable statistics;

  Functions(
      TermChecker terms,
      Problems problems,
      ArrayTerms arrays,
      Observables observables,
      StatisticTable statistics) {
    this.terms = terms;
    this.problems = problems;
    this.arrays = arrays;
    this.observables = observables;
    this.statistics = statistics;
  }

  Value call(Term.Call call, TermScope scope) {
    String name = call.function().text();
    if (!NAMES.contains(name)) {
      return invalid(
          call,
          "unknown function "
              + call.function().quoted()
              + (name.equals("ln")
                  ? "; 'log' is the natural logarithm"
                  : problems.hint(name, () -> NAMES)));
    }
    if (name.equals(TimeTerms.TIME)) {
      return invalid(call, TimeTerms.MISPLACED);
    }
    boolean extreme = name.equals("min") || name.equals("max");
    int wanted = List.of("pow", "mod", "quantile").contains(name) ? 2 : 1;
    int given = call.arguments().size();
    if (extreme ? given == 0 : given != wanted) {
      return invalid(
          call,
          call.function().quoted()
              + " takes "
              + (extreme
                  ? "an array or several numbers"
                  : Wording.count(wanted, "argument") + ", not " + given));
    }
    Term first = call.arguments().get(0);
    return switch (name) {
      case "min" -> combine(BinaryOperation.MIN, call, scope);
      case "max" -> combine(BinaryOperation.MAX, call, scope);
      case "pow" -> combine(BinaryOperation.POWER, call, scope);
      case "mod" -> combine(BinaryOperation.MOD, call, scope);
      case "sum" -> combine(BinaryOperation.ADD, call, scope);
      case "size" -> size(first, scope);
      case "count" ->
          scope.readsState()
              ? total(observables.count(first, scope), call, scope)
              : invalid(call, scope.whyNoState("count(...)"));
      case "rate", "mean", "variance", "prob", "quantile" -> statistic(call, scope);
      default -> unary(UnaryOperation.valueOf(name.toUpperCase(Locale.ROOT)), first, scope);
    };
  }

  /** The size of a family of variables is a constant, though its elements are not. */
  private Value size(Term argument, TermScope scope) {
    boolean variables =
        argument instanceof Term.Name name
            && terms.symbols(scope).kind(name.text()) == Symbols.Kind.VARIABLE
            && !scope.readsState()
            && !terms.symbols(scope).isMeasure(name.text());
    return arrays.apply(
        terms.value(argument, variables ? scope.at(TermScope.Place.TRANSITION) : scope),
        argument,
        array -> Scalar.of(array.elements().size()));
  }

  /** Adds up what was observed of each member of a family. */
  private Value total(Value observed, Term.Call call, TermScope scope) {
    return observed instanceof Scalar
        ? observed
        : arrays.apply(
            observed,
            call,
            array ->
                reduce(
                    BinaryOperation.ADD,
                    array.elements().stream().map(each -> total(each, call, scope)).toList(),
                    call,
                    scope));
  }

  private Value unary(UnaryOperation operation, Term argument, TermScope scope) {
    Scalar operand = terms.scalar(argument, scope);
    return operand == null ? Value.INVALID : Arithmetic.unary(operation, operand);
  }

  /** Combines the arguments, or the elements of the only one. */
  private Value combine(BinaryOperation operation, Term.Call call, TermScope scope) {
    Term first = call.arguments().get(0);
    if (call.arguments().size() == 1) {
      return arrays.apply(
          terms.value(first, scope),
          first,
          array -> reduce(operation, array.elements(), call, scope));
    }
    List<Value> operands = new ArrayList<>();
    for (Term argument : call.arguments()) {
      operands.add(TermChecker.orInvalid(terms.scalar(argument, scope)));
    }
    return reduce(operation, operands, call, scope);
  }

  private Value reduce(
      BinaryOperation operation, List<Value> operands, Term.Call call, TermScope scope) {
    problems.spend(operands.size(), call.location());
    List<Scalar> numbers = new ArrayList<>();
    for (Value operand : operands) {
      Scalar number = terms.scalar(operand, call.arguments().get(0).location());
      if (number == null) {
        return Value.INVALID;
      }
      numbers.add(number);
    }
    if (!numbers.isEmpty()) {
      return Arithmetic.reduce(operation, numbers);
    } else if (operation == BinaryOperation.ADD) {
      return Scalar.of(0);
    }
    terms.badValue(call.location(), scope, "an empty array has no " + call.function().text());
    return Value.INVALID;
  }

  private Value statistic(Term.Call call, TermScope scope) {
    String name = call.function().text();
    if (scope.place() != TermScope.Place.FORMULA) {
      return invalid(
          call,
          name
              + (scope.place() == TermScope.Place.STATISTIC
                  ? "(...) cannot stand inside mean, variance or prob"
                  : "(...) may be used only in a measure"));
    }
    if (TimeTerms.isAboutTime(call)) {
      return valueOf(new TimeTerms(terms, problems, observables).statistic(call, scope));
    }
    Term argument = call.arguments().get(0);
    return name.equals("rate")
        ? total(observables.rate(argument, scope, this::valueOf), call, scope)
        : valueOf(ofState(name, argument, scope));
  }

  private Value valueOf(@Nullable Statistic statistic) {
    return statistic == null ? Value.INVALID : Scalar.of(statistics.valueOf(statistic), List.of());
  }

  private @Nullable Statistic ofState(String function, Term argument, TermScope scope) {
    Scalar of = terms.scalar(argument, scope.at(TermScope.Place.STATISTIC));
    if (of == null) {
      return null;
    }
    problems.spend(of.size(), argument.location());
    return switch (function) {
      case "variance" -> new Statistic.Variance(of.expression());
      case "prob" -> new Statistic.Mean(Arithmetic.truth(of).expression());
      default -> new Statistic.Mean(of.expression());
    };
  }

  private Value invalid(Term.Call call, String message) {
    problems.error(call.location(), message);
    return Value.INVALID;
  }
}
