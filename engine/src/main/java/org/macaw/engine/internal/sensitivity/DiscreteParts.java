package org.macaw.engine.internal.sensitivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.Transition;

/** The parts of a model that jump, and do not glide, when a number in them moves. */
public final class DiscreteParts {
  private DiscreteParts() {}

  /** Tells whether two models differ in a size, a threshold or the value of a variable. */
  public static boolean differ(CheckedModel one, CheckedModel other) {
    return !of(one).equals(of(other));
  }

  private static List<Object> of(CheckedModel model) {
    List<Object> parts = new ArrayList<>(model.components().variables());
    model.components().queues().forEach(queue -> parts.add(queue.capacity()));
    Consumer<Expression> noting = whole -> Expressions.walk(whole, part -> note(part, parts));
    for (Automaton automaton : model.components().automata()) {
      parts.add(automaton.classes());
      for (Transition transition : automaton.transitions()) {
        transition.expressions().forEach(noting);
        parts.add(transition.timing().priority());
        parts.add(transition.updates());
        parts.add(transition.targetArguments());
        parts.add(Optional.ofNullable(transition.event()));
      }
    }
    model.components().queues().forEach(queue -> parts.add(queue.priority()));
    for (Statistic statistic : model.measures().statistics()) {
      noting.accept(
          statistic instanceof Statistic.OfTime asked && asked.time() instanceof Time.Until until
              ? until.goal()
              : statistic.operand());
    }
    return parts;
  }

  private static void note(Expression part, List<Object> parts) {
    if (part instanceof Expression.Binary binary) {
      BinaryOperation operation = binary.operation();
      if (operation.isCondition() || operation == BinaryOperation.MOD) {
        parts.add(part);
      } else if (operation == BinaryOperation.MIN || operation == BinaryOperation.MAX) {
        Expressions.operands(part).stream()
            .filter(Expression.Constant.class::isInstance)
            .forEach(parts::add);
      }
    } else if (part instanceof Expression.Unary unary
        && Set.of(UnaryOperation.FLOOR, UnaryOperation.CEIL).contains(unary.operation())) {
      parts.add(part);
    }
  }
}
