package org.macaw.composition.internal.chain;

import java.util.ArrayList;
import java.util.List;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;

/**
 * A model with the positive constant factors of its rates and delays taken out. Such a factor makes
 * no move possible or impossible, so models with equal skeletons have the same states and
 * transitions. Whatever else changes, be it a guard, a size, a weight, an scv or a factor that
 * becomes 0, changes the skeleton.
 */
final class Skeleton {
  private final Components components;
  private final List<Transition> transitions = new ArrayList<>();
  private final List<Expression> factors = new ArrayList<>();
  private final List<List<Expression>> selectors = new ArrayList<>();

  /**
   * A transition, and the values of the conditions and indexes that pick its constants. All moves
   * of one site lost the same factor.
   */
  record Site(int transition, List<Double> selection) {}

  /** An amount is its shape times its factor. In a factor, slots stand for the selectors. */
  private record Parts(Expression shape, Expression factor) {}

  Skeleton(Components whole) {
    components =
        new Components(
            whole.automata().stream().map(this::strip).toList(),
            whole.events(),
            whole.queues(),
            whole.variables());
  }

  Components components() {
    return components;
  }

  /** Returns the transitions of all automata, as sites number them. */
  List<Transition> transitions() {
    return transitions;
  }

  List<Expression> selectors(int transition) {
    return selectors.get(transition);
  }

  /** Returns a rate of the whole model over that of the skeleton. */
  double factor(Site site) {
    return Expressions.evaluate(
        factors.get(site.transition()),
        slot -> site.selection().get(((Expression.Slot) slot).index()));
  }

  private Automaton strip(Automaton automaton) {
    return new Automaton(
        automaton.name(),
        automaton.classes(),
        automaton.states(),
        automaton.variables(),
        automaton.transitions().stream().map(this::strip).toList(),
        automaton.reservoir(),
        automaton.location());
  }

  private Transition strip(Transition whole) {
    List<Expression> found = new ArrayList<>();
    Timing timing = whole.timing();
    Expression factor = Expression.ONE;
    if (timing instanceof Timing.Rate rate) {
      Parts parts = split(rate.rate(), found);
      timing = new Timing.Rate(parts.shape());
      factor = parts.factor();
    } else if (timing instanceof Timing.After delay) {
      Parts parts = split(delay.mean(), found);
      timing = new Timing.After(parts.shape(), delay.scv(), delay.priority());
      factor = new Expression.Binary(BinaryOperation.DIVIDE, Expression.ONE, parts.factor());
    }
    Transition stripped = whole.with(timing);
    transitions.add(stripped);
    factors.add(factor);
    selectors.add(found);
    return stripped;
  }

  private static Parts split(Expression amount, List<Expression> selectors) {
    if (amount instanceof Expression.Constant constant
        && constant.value() > 0
        && Double.isFinite(constant.value())) {
      return new Parts(Expression.ONE, constant);
    } else if (amount instanceof Expression.Binary binary
        && (binary.operation() == BinaryOperation.MULTIPLY
            || binary.operation() == BinaryOperation.DIVIDE)) {
      Parts left = split(binary.left(), selectors);
      Parts right = split(binary.right(), selectors);
      return new Parts(
          new Expression.Binary(binary.operation(), left.shape(), right.shape()),
          new Expression.Binary(binary.operation(), left.factor(), right.factor()));
    } else if (amount instanceof Expression.Conditional choice) {
      Parts then = split(choice.then(), selectors);
      Parts otherwise = split(choice.otherwise(), selectors);
      return new Parts(
          new Expression.Conditional(choice.condition(), then.shape(), otherwise.shape()),
          new Expression.Conditional(
              slot(choice.condition(), selectors), then.factor(), otherwise.factor()));
    } else if (amount instanceof Expression.Element element) {
      List<Parts> parts = element.elements().stream().map(one -> split(one, selectors)).toList();
      return new Parts(
          new Expression.Element(
              element.array(),
              parts.stream().map(Parts::shape).toList(),
              element.index(),
              element.location()),
          new Expression.Element(
              element.array(),
              parts.stream().map(Parts::factor).toList(),
              slot(element.index(), selectors),
              element.location()));
    }
    return new Parts(amount, Expression.ONE);
  }

  private static Expression slot(Expression selector, List<Expression> selectors) {
    selectors.add(selector);
    return new Expression.Slot(selectors.size() - 1);
  }
}
