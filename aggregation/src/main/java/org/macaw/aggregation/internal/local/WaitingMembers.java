package org.macaw.aggregation.internal.local;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Rules;

/**
 * The members that wait in one state for an event that names them, or names a member that they
 * hold. Views forget who holds whom, so any of the right class answers to the name.
 *
 * @param named a transition out of that state on such an event
 */
record WaitingMembers(Rules rules, CompiledTransition named) {
  /** Tells whether a name can mean only one member, so that nothing is forgotten. */
  boolean areToldApartByClass() {
    return owner().reservoir() == Automaton.BOUNDED
        && (owner().size() == 1
            || (names().contains(Transition.SELF)
                && owner().classes().stream().allMatch(members -> members.size() <= 1)));
  }

  /** Tells whether two of one class can differ in more than the name. */
  boolean mayDiffer() {
    long heldNames = names().stream().filter(slot -> slot != Transition.SELF).count();
    return arity() > heldNames || !owner().variables().isEmpty();
  }

  /** Refuses the model unless each of them is as likely as any other to be the one named. */
  void requireInterchangeable() {
    Transition definition = named.definition();
    List<CompiledTransition> entering =
        own().filter(one -> one.definition().target() == definition.source()).toList();
    require(
        own()
            .filter(one -> one.definition().source() == definition.source())
            .allMatch(rules::comparesOwnMember),
        "a member can stop waiting for it unasked");
    require(
        entering.stream().allMatch(this::beginsTheWait),
        "a member may be named before it waits for it");
    require(
        !mayDiffer()
            || (entering.stream().map(CompiledTransition::event).distinct().count() == 1
                && entering.stream().allMatch(one -> arguments(one).size() == 1)),
        "the members that wait for it differ, and so do their requests");
    if (!definition.passive() && !(definition.timing() instanceof Timing.Instant)) {
      require(
          !rules.takesFromQueue(named) && definition.timing().scv().equals(Expression.ONE),
          "its delay depends on how long the member has waited");
    }
    for (int queue : queuesLeft()) {
      require(
          rules.components().queues().get(queue).arity() == 1
              && names().equals(List.of(Transition.SELF))
              && rules.transitions().stream()
                  .filter(one -> !one.definition().passive() && puts(one, queue))
                  .allMatch(one -> one.automaton() != named.automaton() || entering.contains(one))
              && entering.stream().allMatch(one -> puts(one, queue)),
          "only some of those that can take it have joined the queue that it leaves");
    }
  }

  /** Tells whether a transition hands the name over, or answers a take from a queue. */
  private boolean beginsTheWait(CompiledTransition entering) {
    Transition transition = entering.definition();
    return (!rules.comparesOwnMember(entering) || rules.takesFromQueue(entering))
        && names().stream()
            .map(
                slot ->
                    slot == Transition.SELF
                        ? new Argument.Name(slot)
                        : transition.targetArguments().get(slot - 1))
            .allMatch(arguments(entering)::contains);
  }

  private List<Integer> queuesLeft() {
    return IntStream.range(0, rules.components().queues().size())
        .filter(queue -> uses(named, queue, Queue.Operation.LEAVE))
        .boxed()
        .toList();
  }

  private boolean puts(CompiledTransition transition, int queue) {
    return uses(transition, queue, Queue.Operation.PUT)
        || uses(transition, queue, Queue.Operation.PUT_FIRST);
  }

  private boolean uses(CompiledTransition transition, int queue, Queue.Operation operation) {
    return rules.components().queues().get(queue).ports().stream()
        .anyMatch(port -> port.event() == transition.event() && port.operation() == operation);
  }

  /** Returns the slots of the source state that the event mentions. */
  private List<Integer> names() {
    return arguments(named).stream()
        .filter(Argument.Name.class::isInstance)
        .map(argument -> ((Argument.Name) argument).slot())
        .filter(slot -> slot <= arity())
        .toList();
  }

  private static List<Argument> arguments(CompiledTransition transition) {
    Transition.EventUse event = transition.definition().event();
    return event == null ? List.of() : event.arguments();
  }

  private int arity() {
    return owner().states().get(named.definition().source()).arity();
  }

  private Automaton owner() {
    return rules.components().automata().get(named.automaton());
  }

  private Stream<CompiledTransition> own() {
    return rules.transitions().stream().filter(one -> one.automaton() == named.automaton());
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw LocalAssumptions.refusal(named.definition(), otherwise);
    }
  }
}
