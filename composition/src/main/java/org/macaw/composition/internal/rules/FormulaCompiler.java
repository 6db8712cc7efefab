package org.macaw.composition.internal.rules;

import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.problem.Location;

/** Turns expressions into trees of closures. */
final class FormulaCompiler {
  private final Components components;
  private final Layout layout;

  FormulaCompiler(Components components, Layout layout) {
    this.components = components;
    this.layout = layout;
  }

  Formula compile(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      double value = constant.value();
      return scope -> value;
    } else if (expression instanceof Expression.Slot slot) {
      int index = slot.index();
      return scope -> scope.number(index);
    } else if (expression instanceof Expression.OwnVariable variable) {
      int index = variable.index();
      return scope -> scope.ownVariable(index);
    } else if (expression instanceof Expression.SharedVariable variable) {
      int index = variable.index();
      return scope -> scope.configuration.variable(index);
    } else if (expression instanceof Expression.MemberVariable variable) {
      return scope ->
          scope.configuration.onlyMember(variable.automaton()).variable(variable.index());
    } else if (expression instanceof Expression.StateCount count) {
      return stateCount(count);
    } else if (expression instanceof Expression.QueueCount count) {
      return queueCount(count.queue(), count.selector());
    } else if (expression instanceof Expression.Unary unary) {
      UnaryOperation operation = unary.operation();
      Formula operand = compile(unary.operand());
      return scope -> operation.apply(operand.value(scope));
    } else if (expression instanceof Expression.Binary binary) {
      return binary(binary.operation(), compile(binary.left()), compile(binary.right()));
    } else if (expression instanceof Expression.Conditional choice) {
      return conditional(
          compile(choice.condition()), compile(choice.then()), compile(choice.otherwise()));
    } else if (expression instanceof Expression.Element element) {
      return element(element);
    } else if (expression instanceof Expression.Within within) {
      return within(within);
    }
    throw new IllegalArgumentException("not an expression over the state: " + expression);
  }

  private static Formula binary(BinaryOperation operation, Formula left, Formula right) {
    if (operation != BinaryOperation.AND && operation != BinaryOperation.OR) {
      return scope -> operation.apply(left.value(scope), right.value(scope));
    }
    boolean decidedBy = operation == BinaryOperation.OR;
    return scope -> {
      double first = left.value(scope);
      return operation.apply(first, (first != 0) == decidedBy ? 0 : right.value(scope));
    };
  }

  private static Formula conditional(Formula condition, Formula then, Formula otherwise) {
    return scope -> {
      double truth = condition.value(scope);
      return Double.isNaN(truth) ? truth : truth != 0 ? then.value(scope) : otherwise.value(scope);
    };
  }

  private Formula element(Expression.Element element) {
    Formula[] elements = element.elements().stream().map(this::compile).toArray(Formula[]::new);
    Formula index = compile(element.index());
    return scope ->
        elements[
            checked(
                    index.value(scope),
                    elements.length,
                    element.array(),
                    "elements",
                    element.location())
                - 1]
            .value(scope);
  }

  private Formula within(Expression.Within range) {
    Formula formula = compile(range.value());
    return scope -> {
      double value = formula.value(scope);
      if (!(value >= range.low() && value <= range.high())) {
        throw new RuleViolation(range.complaint() + RuleViolation.number(value), range.location());
      }
      return value;
    };
  }

  private Formula stateCount(Expression.StateCount count) {
    int total = layout.stateTally(count.automaton(), count.state());
    Expression number = count.classNumber();
    return number == null
        ? tally(total)
        : classTally(total, count.automaton(), number, count.location());
  }

  private Formula queueCount(int queue, ClassSelector selector) {
    if (selector instanceof ClassSelector.OfAutomaton of) {
      return tally(layout.queueAutomatonTally(queue, of.automaton()));
    } else if (selector instanceof ClassSelector.Numbered numbered) {
      int first = layout.queueClassTally(queue, layout.memberClass(numbered.automaton(), 1));
      return classTally(first - 1, numbered.automaton(), numbered.number(), numbered.location());
    } else if (selector instanceof ClassSelector.SameAs same) {
      return scope -> {
        int memberClass = scope.memberClass(same.slot());
        return memberClass == Values.NO_CLASS
            ? 0
            : scope.configuration.tally(layout.queueClassTally(queue, memberClass));
      };
    }
    return tally(layout.queueTally(queue));
  }

  private static Formula tally(int index) {
    return scope -> scope.configuration.tally(index);
  }

  private Formula classTally(int beforeFirst, int automaton, Expression number, Location location) {
    Automaton owner = components.automata().get(automaton);
    int classes = owner.classes().size();
    Formula formula = compile(number);
    return scope ->
        scope.configuration.tally(
            beforeFirst
                + checked(formula.value(scope), classes, owner.name(), "classes", location));
  }

  private static int checked(double index, int size, String name, String parts, Location location) {
    int whole = (int) index;
    if (whole != index || whole < 1 || whole > size) {
      throw new RuleViolation(
          "'"
              + name
              + "' has "
              + size
              + " "
              + parts
              + ", and is indexed with "
              + RuleViolation.number(index),
          location);
    }
    return whole;
  }
}
