package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.expression.UnaryOperation;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.internal.rules.LocalState;

/**
 * The levels at which some expressions change their form, as {@code count(Q) < 500} does at 500, or
 * turn from falling to rising. What a chain does below a threshold says nothing of what it does
 * above.
 */
public final class Thresholds {
  /** No level can pass this. */
  private static final int HIGHEST = 1 << 29;

  private static final double ROUNDING = 1e-12;

  private static final Set<BinaryOperation> SMOOTH =
      Set.of(
          BinaryOperation.ADD,
          BinaryOperation.MULTIPLY,
          BinaryOperation.DIVIDE,
          BinaryOperation.POWER,
          BinaryOperation.AND,
          BinaryOperation.OR);

  private final Components components;
  private final List<Threshold> found = new ArrayList<>();
  private boolean complete = true;

  private record Threshold(Expression count, int level) {}

  /** Finds those of some expressions over the state. */
  public Thresholds(Components components, List<Expression> expressions) {
    this.components = components;
    Set<Expression> switches = new HashSet<>();
    for (Expression expression : expressions) {
      Expressions.walk(expression, part -> switchOf(part).ifPresent(switches::add));
    }
    switches.forEach(this::locate);
    new HashSet<>(expressions).forEach(this::locateTurns);
  }

  /** Finds those that decide what a model does next. */
  public static Thresholds ofTransitions(Components components) {
    List<Expression> all = new ArrayList<>();
    for (Automaton automaton : components.automata()) {
      for (Transition transition : automaton.transitions()) {
        Timing timing = transition.timing();
        all.addAll(List.of(transition.guard(), timing.amount(), timing.scv(), timing.priority()));
        transition.updates().forEach(update -> all.add(update.value()));
        List<Argument> arguments = new ArrayList<>(transition.targetArguments());
        if (transition.event() != null) {
          arguments.addAll(transition.event().arguments());
        }
        for (Argument argument : arguments) {
          if (argument instanceof Argument.Computed computed) {
            all.add(computed.value());
          }
        }
      }
    }
    return new Thresholds(components, all);
  }

  /** Returns the highest threshold on the number of some entries or members, or 0. */
  public int highest(LocalState counted) {
    return found.stream()
        .filter(threshold -> counts(threshold.count(), counted))
        .mapToInt(Threshold::level)
        .max()
        .orElse(0);
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** Tells whether all are known. One that a transition's argument sets may not be. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns an expression whose sign changes where a part changes its form. */
  private static Optional<Expression> switchOf(Expression part) {
    if (part instanceof Expression.Binary binary && !SMOOTH.contains(binary.operation())) {
      return Optional.of(difference(binary.left(), binary.right()));
    } else if (part instanceof Expression.Element element) {
      return Optional.of(
          difference(element.index(), new Expression.Constant(element.elements().size())));
    } else if (part instanceof Expression.Within within) {
      return Optional.of(difference(within.value(), new Expression.Constant(within.high())));
    } else if (part instanceof Expression.Unary unary
        && (unary.operation() == UnaryOperation.FLOOR
            || unary.operation() == UnaryOperation.CEIL)) {
      return Optional.of(difference(unary.operand(), Expression.ONE));
    }
    return Optional.empty();
  }

  private static Expression difference(Expression left, Expression right) {
    return new Expression.Binary(BinaryOperation.SUBTRACT, left, right);
  }

  private void locate(Expression sign) {
    Set<Expression> counts = new HashSet<>();
    DoubleArrayList constants = DoubleArrayList.of(0);
    Expressions.walk(
        sign,
        part -> {
          if (isUnbounded(part)) {
            counts.add(part);
          } else if (part instanceof Expression.Constant constant) {
            constants.add(Math.abs(constant.value()));
          }
        });
    boolean hidden = !counts.isEmpty() && readsArgument(sign);
    complete &= !hidden;
    for (Expression count : counts) {
      int level = Math.max(lastChange(sign, count, false), lastChange(sign, count, true));
      if (hidden) {
        double largest = constants.doubleStream().max().orElse(0);
        level = Math.max(level, (int) Math.min(HIGHEST, largest));
      }
      if (level > 0) {
        found.add(new Threshold(count, level));
      }
    }
  }

  private void locateTurns(Expression expression) {
    Set<Expression> counts = new HashSet<>();
    Expressions.walk(expression, counts::add);
    counts.removeIf(part -> !isUnbounded(part));
    for (Expression count : counts) {
      DoubleUnaryOperator at = along(expression, count, true);
      double trend = 0;
      for (int level = 1; level < HIGHEST; level *= 2) {
        double before = at.applyAsDouble(level);
        double change = at.applyAsDouble(2.0 * level) - before;
        if (Math.abs(change) > ROUNDING * Math.abs(before)) {
          if (change * trend < 0) {
            found.add(new Threshold(count, level));
          }
          trend = Math.signum(change);
        }
      }
    }
  }

  /** Returns an expression as a function of one count, with all else at its least or its most. */
  private DoubleUnaryOperator along(Expression expression, Expression count, boolean most) {
    Expression unchecked =
        Expressions.rewrite(
            expression, part -> part instanceof Expression.Within within ? within.value() : part);
    return level ->
        Expressions.evaluate(unchecked, leaf -> leaf.equals(count) ? level : extreme(leaf, most));
  }

  private static boolean readsArgument(Expression expression) {
    return Expressions.contains(expression, Expression.Slot.class::isInstance);
  }

  /** Returns the count from which on the sign stays. */
  private int lastChange(Expression sign, Expression count, boolean most) {
    DoubleUnaryOperator signAt = along(sign, count, most).andThen(Math::signum);
    Double last = signAt.applyAsDouble(HIGHEST);
    int low = HIGHEST / 2;
    while (last.equals(signAt.applyAsDouble(low))) {
      if (low == 0) {
        return 0;
      }
      low /= 2;
    }
    int high = 2 * low + 1;
    while (high - low > 1) {
      int middle = (low + high) / 2;
      if (last.equals(signAt.applyAsDouble(middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private double extreme(Expression leaf, boolean most) {
    if (leaf instanceof Expression.SharedVariable shared) {
      Variable variable = components.variables().get(shared.index());
      return most ? variable.high() : variable.low();
    } else if (leaf instanceof Expression.OwnVariable
        || leaf instanceof Expression.MemberVariable) {
      return components.automata().stream()
          .flatMap(automaton -> automaton.variables().stream())
          .mapToInt(variable -> most ? variable.high() : variable.low())
          .reduce(most ? Math::max : Math::min)
          .orElse(0);
    } else if (leaf instanceof Expression.Slot) {
      return 1;
    } else if (!most) {
      return 0;
    } else if (leaf instanceof Expression.StateCount count && !isUnbounded(leaf)) {
      return components.automata().get(count.automaton()).size();
    } else if (leaf instanceof Expression.QueueCount count && !isUnbounded(leaf)) {
      return components.queues().get(count.queue()).capacity();
    }
    return 1;
  }

  private boolean isUnbounded(Expression part) {
    if (part instanceof Expression.StateCount count) {
      return components.automata().get(count.automaton()).reservoir() != Automaton.BOUNDED;
    }
    return part instanceof Expression.QueueCount count
        && components.queues().get(count.queue()).capacity() == Queue.UNLIMITED;
  }

  private static boolean counts(Expression count, LocalState local) {
    if (count instanceof Expression.StateCount members) {
      return members.automaton() == local.automaton() && members.state() == local.state();
    }
    return local.isEntry() && ((Expression.QueueCount) count).queue() == local.queue();
  }
}
