package org.macaw.automata.internal.check.goals;

import com.google.common.base.CharMatcher;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.StatisticTable;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.internal.syntax.Fragments;
import org.macaw.automata.internal.syntax.ModelReader;
import org.macaw.automata.internal.syntax.ModelSyntax;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.result.MeasureKey;

/**
 * An expression of the language over the parameters of a model and the measures of its result. It
 * is checked anew for each setting, since the parameters can decide which measures there are.
 */
public final class ResultFormula {
  private final String text;
  private final Term term;
  private final ModelSyntax empty;
  private final Set<String> names = new HashSet<>();

  /**
   * Reads a text, in which a measure may stand just as a result shows it.
   *
   * @param origin what an error calls the text
   * @throws ModelException if it is not an expression
   */
  public ResultFormula(String origin, String text, List<MeasureKey> measures) {
    this.text = text.strip();
    String spelt = text;
    for (MeasureKey key : measures) {
      String spelling = NameTree.spelling(key);
      if (!spelling.equals(key.toString())) {
        String spaced = key.name() + "[" + String.join(", ", key.index()) + "]";
        spelt = spelt.replace(key.toString(), spelling).replace(spaced, spelling);
      }
    }
    term = Fragments.term(origin, spelt);
    empty = ModelReader.read(origin, "");
    addNames(term);
  }

  public String text() {
    return text;
  }

  /** Tells whether it has the name that begins a key such as {@code think[2]}. */
  public boolean mentions(String key) {
    int end = CharMatcher.anyOf("[.").indexIn(key);
    return names.contains(end < 0 ? key : key.substring(0, end));
  }

  /** Tells whether it has the name of one of some measures. */
  public boolean mentionsAny(List<MeasureKey> measures) {
    return measures.stream().map(NameTree::spelling).anyMatch(this::mentions);
  }

  /** Checks it for one setting. */
  public Bound at(Map<String, Double> parameters, List<MeasureKey> measures) {
    return new Bound(parameters, measures);
  }

  private void addNames(Term part) {
    if (part instanceof Term.Name name) {
      names.add(name.text());
    }
    part.parts().forEach(this::addNames);
  }

  /** The formula at one setting. Its methods throw {@link ModelException} if it is wrong there. */
  public final class Bound {
    private final Problems problems = new Problems(empty);
    private final TermChecker terms;

    private Bound(Map<String, Double> parameters, List<MeasureKey> measures) {
      terms =
          new TermChecker(
              problems,
              new Symbols(problems),
              new StatisticTable(),
              checker -> new NameTree(problems, checker, parameters, measures));
    }

    /** Returns the value of an objective. */
    public Bounds value(Function<MeasureKey, Bounds> measures) {
      return value(term, measures);
    }

    /** Returns how far a goal is met. */
    public Margin margin(Function<MeasureKey, Bounds> measures) {
      return margin(term, measures);
    }

    private Bounds value(Term part, Function<MeasureKey, Bounds> measures) {
      Value.Scalar scalar = terms.scalar(part, TermScope.CONSTANT);
      if (scalar == null || problems.hasErrors()) {
        throw problems.failure();
      }
      return Bounds.of(scalar.expression(), read().stream().map(measures).toList());
    }

    private List<MeasureKey> read() {
      return ((NameTree) terms.observables()).read;
    }

    private Margin margin(Term part, Function<MeasureKey, Bounds> measures) {
      if (part instanceof Term.Group group) {
        return margin(group.inside(), measures);
      } else if (part instanceof Term.Prefix prefix && prefix.operation() == UnaryOperation.NOT) {
        return margin(prefix.operand(), measures).negated();
      } else if (part instanceof Term.Chain chain && chain.operations().get(0).isCondition()) {
        BinaryOperation operation = chain.operations().get(0);
        return operation == BinaryOperation.AND || operation == BinaryOperation.OR
            ? chain.operands().stream()
                .map(operand -> margin(operand, measures))
                .reduce(operation == BinaryOperation.AND ? Margin::and : Margin::or)
                .orElseThrow()
            : compare(chain.operands().get(0), operation, chain.operands().get(1), measures);
      }
      throw new ModelException(
          "a goal must compare two numbers, as in 'response <= 0.2', or join such comparisons with 'and' and 'or'",
          part.location());
    }

    private Margin compare(
        Term left, BinaryOperation operation, Term right, Function<MeasureKey, Bounds> measures) {
      int before = read().size();
      Bounds first = value(left, measures);
      boolean constant = read().size() == before;
      Bounds second = value(right, measures);
      return constant && read().size() > before
          ? Margin.of(second, mirrored(operation), first)
          : Margin.of(first, operation, second);
    }
  }

  private static BinaryOperation mirrored(BinaryOperation comparison) {
    return switch (comparison) {
      case LESS -> BinaryOperation.GREATER;
      case LESS_OR_EQUAL -> BinaryOperation.GREATER_OR_EQUAL;
      case GREATER -> BinaryOperation.LESS;
      case GREATER_OR_EQUAL -> BinaryOperation.LESS_OR_EQUAL;
      default -> comparison;
    };
  }
}
