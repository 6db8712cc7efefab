package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.check.expansion.EventFamilies;
import org.macaw.automata.internal.check.outline.EventChoice;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.Location;

/**
 * Turns a transition whose event or assigned variables depend on the state into one for each value
 * of the index, guarded by that value. One more transition raises the error of any other value.
 */
final class TransitionSplitter {
  private final Problems problems;
  private final int sourceArity;
  private final List<Transition> transitions = new ArrayList<>();

  /**
   * An assignment.
   *
   * @param target a variable, or an element that picks one
   * @param written the target as it was before any index was known
   */
  record Write(Expression target, Expression written, Expression value, Location location) {
    Write(Expression target, Expression value, Location location) {
      this(target, target, value, location);
    }
  }

  TransitionSplitter(Problems problems, int sourceArity) {
    this.problems = problems;
    this.sourceArity = sourceArity;
  }

  /** Splits a transition by the variables that it assigns. */
  List<Transition> split(Transition whole, List<Write> writes) {
    splitWrites(whole, writes, Expression.ONE);
    return transitions;
  }

  /** Splits a transition by its event, and then by the variables that it assigns. */
  List<Transition> split(
      Transition written, List<Write> writes, EventChoice choice, Expression index) {
    Transition whole = Expressions.readsSharedState(index) ? withoutFixedDelay(written) : written;
    List<Argument> arguments = Objects.requireNonNull(whole.event()).arguments();
    choice
        .events()
        .forEach(
            (value, event) -> {
              IndexAlgebra known = new IndexAlgebra(index, value);
              Transition sending = withEvent(whole, new Transition.EventUse(event, arguments));
              splitWrites(
                  change(sending, known::pickElements), narrow(writes, known), known.holds());
            });
    Expression other =
        IndexAlgebra.not(IndexAlgebra.isAmong(index, choice.events().navigableKeySet()));
    if (choice.others() != TransitionOutline.NO_EVENT) {
      List<Argument> withIndex =
          Stream.concat(arguments.stream(), Stream.of(new Argument.Computed(index))).toList();
      splitWrites(
          withEvent(whole, new Transition.EventUse(choice.others(), withIndex)), writes, other);
    } else if (!other.equals(Expression.ZERO)) {
      String complaint =
          EventFamilies.describe(choice.family(), choice.events().navigableKeySet())
              + ", and is indexed with ";
      addEventError(whole, other, IndexAlgebra.fault(index, complaint, choice.index().location()));
    }
    return transitions;
  }

  /** The copies cannot share the clock of a fixed delay, as they would when the index changes. */
  private Transition withoutFixedDelay(Transition whole) {
    if (!(whole.timing() instanceof Timing.After delay && mayBeFixed(delay))) {
      return whole;
    }
    String complaint =
        "a fixed delay cannot end in an event whose index may change meanwhile; send the event from a state of its own, since the scv here is ";
    if (delay.scv() instanceof Expression.Constant) {
      problems.error(whole.location(), complaint + 0);
    }
    Expression scv =
        new Expression.Within(
            delay.scv(), Double.MIN_VALUE, Double.MAX_VALUE, complaint, whole.location());
    return whole.with(new Timing.After(delay.mean(), scv, delay.priority()));
  }

  /** There is no event to wait for, so the error is raised as soon as the guard allows it. */
  private void addEventError(Transition whole, Expression outside, Expression fault) {
    Timing timing = whole.timing();
    Expression chance = timing instanceof Timing.After ? Expression.ONE : timing.amount();
    Expression allowed = IndexAlgebra.and(beforeEvent(whole.guard()), beforeEvent(chance));
    add(
        new Transition(
            whole.source(),
            whole.source(),
            IntStream.rangeClosed(1, sourceArity).<Argument>mapToObj(Argument.Name::new).toList(),
            sourceArity + 1,
            null,
            IndexAlgebra.and(outside, IndexAlgebra.and(allowed, fault)),
            timing instanceof Timing.Instant
                ? new Timing.Instant(Expression.ONE, Expression.ZERO)
                : new Timing.Rate(Expression.ONE),
            List.of(),
            whole.location()));
  }

  /** Leaves out the parts of a condition that read a name which the event binds. */
  private Expression beforeEvent(Expression condition) {
    if (condition instanceof Expression.Binary both && both.operation() == BinaryOperation.AND) {
      return IndexAlgebra.and(beforeEvent(both.left()), beforeEvent(both.right()));
    }
    return readsEvent(condition) ? Expression.ONE : condition;
  }

  private void splitWrites(Transition whole, List<Write> writes, Expression condition) {
    // The simplest index goes first, since its value often decides the others, as i does i + 1.
    int chosen = -1;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < writes.size(); i++) {
      if (writes.get(i).target() instanceof Expression.Element element
          && maySplit(whole, element)
          && size(element.index()) < least) {
        least = size(element.index());
        chosen = i;
      }
    }
    if (chosen < 0) {
      finish(whole, writes, condition);
      return;
    }
    Write write = writes.get(chosen);
    Expression.Element family = (Expression.Element) write.target();
    int size = family.elements().size();
    problems.addStatements(
        family.index() instanceof Expression.Constant ? 1 : size, write.location());
    for (int k = 1; k <= size && !(family.index() instanceof Expression.Constant); k++) {
      IndexAlgebra known = new IndexAlgebra(family.index(), k);
      List<Write> picked = new ArrayList<>(writes);
      picked.set(
          chosen,
          new Write(
              family.elements().get(k - 1), write.written(), write.value(), write.location()));
      splitWrites(
          change(whole, known::pickElements),
          narrow(picked, known),
          IndexAlgebra.and(condition, known.holds()));
    }
    addWriteError(
        whole,
        write,
        IndexAlgebra.and(condition, IndexAlgebra.not(IndexAlgebra.picks(family.index(), 1, size))));
  }

  /** Reading the target raises the error, and as a new value it is read only in a firing. */
  private void addWriteError(Transition whole, Write write, Expression outside) {
    Expression any = ConditionalUpdates.firstVariable(write.written());
    if (any == null) {
      finish(
          whole,
          List.of(),
          IndexAlgebra.and(outside, IndexAlgebra.and(whole.guard(), write.written())));
    } else {
      finish(whole, List.of(new Write(any, write.written(), write.location())), outside);
    }
  }

  /**
   * Copies would each have a whole rate to share among the listeners that supply their value, and
   * each a clock of its own for a fixed delay.
   */
  private boolean maySplit(Transition whole, Expression.Element family) {
    return ConditionalUpdates.firstVariable(family) == null
        || whole.passive()
        || !(readsEvent(family.index())
            || (mayBeFixed(whole.timing()) && Expressions.readsSharedState(family.index())));
  }

  private static boolean mayBeFixed(Timing timing) {
    return !(timing.scv() instanceof Expression.Constant scv && scv.value() > 0);
  }

  private boolean readsEvent(Expression expression) {
    return Expressions.slots(expression).length() > sourceArity + 1;
  }

  private static List<Write> narrow(List<Write> writes, IndexAlgebra known) {
    return writes.stream()
        .map(
            write ->
                new Write(
                    narrow(write.target(), known),
                    write.written(),
                    known.pickElements(write.value()),
                    write.location()))
        .toList();
  }

  private static Expression narrow(Expression target, IndexAlgebra known) {
    if (!(target instanceof Expression.Element family)) {
      return target;
    }
    Expression index = known.substitute(family.index());
    return index instanceof Expression.Constant constant && family.has(constant.value())
        ? narrow(family.elements().get((int) constant.value() - 1), known)
        : new Expression.Element(family.array(), family.elements(), index, family.location());
  }

  private void finish(Transition whole, List<Write> writes, Expression condition) {
    Transition part =
        new Transition(
            whole.source(),
            whole.target(),
            whole.targetArguments(),
            whole.slots(),
            whole.event(),
            IndexAlgebra.and(condition, whole.guard()),
            whole.timing(),
            ConditionalUpdates.of(writes),
            whole.location());
    if (condition.equals(Expression.ONE) && part.updates().size() == writes.size()) {
      transitions.add(part);
    } else {
      add(part);
    }
  }

  private void add(Transition copy) {
    problems.spend(copy.expressions().mapToLong(TransitionSplitter::size).sum(), copy.location());
    transitions.add(copy);
  }

  private static long size(Expression expression) {
    long size = 1;
    for (Expression operand : Expressions.operands(expression)) {
      size += size(operand);
    }
    return size;
  }

  private static Transition withEvent(Transition whole, Transition.EventUse event) {
    return new Transition(
        whole.source(),
        whole.target(),
        whole.targetArguments(),
        whole.slots(),
        event,
        whole.guard(),
        whole.timing(),
        List.of(),
        whole.location());
  }

  private static Transition change(Transition whole, UnaryOperator<Expression> change) {
    Transition.EventUse event = whole.event();
    return new Transition(
        whole.source(),
        whole.target(),
        change(whole.targetArguments(), change),
        whole.slots(),
        event == null
            ? null
            : new Transition.EventUse(event.event(), change(event.arguments(), change)),
        change.apply(whole.guard()),
        change(whole.timing(), change),
        List.of(),
        whole.location());
  }

  private static List<Argument> change(List<Argument> arguments, UnaryOperator<Expression> change) {
    return arguments.stream()
        .map(
            argument ->
                argument instanceof Argument.Computed computed
                    ? new Argument.Computed(change.apply(computed.value()))
                    : argument)
        .toList();
  }

  private static Timing change(Timing timing, UnaryOperator<Expression> change) {
    Expression amount = change.apply(timing.amount());
    if (timing instanceof Timing.After) {
      return new Timing.After(amount, change.apply(timing.scv()), change.apply(timing.priority()));
    } else if (timing instanceof Timing.Passive passive) {
      return new Timing.Passive(amount, passive.multiplies());
    }
    return timing instanceof Timing.Rate
        ? new Timing.Rate(amount)
        : new Timing.Instant(amount, change.apply(timing.priority()));
  }
}
