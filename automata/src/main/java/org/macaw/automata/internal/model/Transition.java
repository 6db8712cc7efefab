package org.macaw.automata.internal.model;

import com.google.common.collect.Streams;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.problem.Location;

/**
 * One line of an automaton. Its names live in slots: 0 is {@code self}, the source's arguments
 * follow, and then come the names that the event binds.
 *
 * @param slots how many there are in all
 * @param event what it sends or listens for, if anything
 */
public record Transition(
    int source,
    int target,
    List<Argument> targetArguments,
    int slots,
    @Nullable EventUse event,
    Expression guard,
    Timing timing,
    List<Update> updates,
    Location location) {
  public static final int SELF = 0;

  /** An event with its arguments. */
  public record EventUse(int event, List<Argument> arguments) {}

  /** An assignment to a shared variable or to one of the member's own. */
  public record Update(boolean shared, int variable, Expression value, Location location) {}

  /** Tells whether it only fires with another member's event. */
  public boolean passive() {
    return timing instanceof Timing.Passive;
  }

  public Transition with(Timing other) {
    return new Transition(
        source, target, targetArguments, slots, event, guard, other, updates, location);
  }

  /** Returns all the expressions that it evaluates. */
  public Stream<Expression> expressions() {
    return Streams.concat(
        Stream.of(guard, timing.amount(), timing.scv(), timing.priority()),
        Argument.computed(event == null ? List.of() : event.arguments()),
        Argument.computed(targetArguments),
        updates.stream().map(Update::value));
  }
}
