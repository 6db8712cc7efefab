package org.macaw.composition.internal.rules;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;

/** Tells how much of a configuration decides whether, and how fast, a member can take a rule. */
public final class Reach {
  private Reach() {}

  /** Tells whether all members in a local state fare alike, since nothing asks who they are. */
  public static boolean isAnonymous(LocalState local, Rule rule) {
    boolean compares = false;
    for (int p = 0; p < rule.plan.arity; p++) {
      if (rule.plan.compared[p] && suppliesMember(local, rule, p)) {
        return false;
      }
      compares |= rule.plan.compared[p];
    }
    if (compares && !rule.transition.definition().passive()) {
      // The listener that is asked for could be the sender, which cannot hear itself.
      for (EventPlan.Party party : rule.plan.parties) {
        if (party.automata.get(local.automaton())) {
          return false;
        }
      }
    }
    return true;
  }

  /** Tells whether the head of a queue names the one member that can send. */
  public static boolean isCalled(Rule rule) {
    return rule.plan.takes.length > 0 && rule.transition.selfPosition >= 0;
  }

  /**
   * Tells whether only the sender, the members that it holds and their queue entries decide, so
   * that nothing changes for it until one of them is among the {@link Changes#affected}.
   */
  public static boolean isPrivate(LocalState local, Rule rule) {
    EventPlan plan = rule.plan;
    return plan.takes.length == 0
        && Arrays.stream(plan.puts).allMatch(port -> port.capacity == Queue.UNLIMITED)
        && (plan.leaves.length == 0
            || IntStream.range(0, plan.arity).anyMatch(p -> suppliesMember(local, rule, p)))
        && Arrays.stream(plan.parties)
            .allMatch(party -> party.address >= 0 && suppliesMember(local, rule, party.address))
        && !readsSharedState(rule.transition.definition())
        && plan.users.stream()
            .map(CompiledTransition::definition)
            .noneMatch(user -> user.passive() && readsSharedState(user));
  }

  private static boolean suppliesMember(LocalState local, Rule rule, int position) {
    int slot = rule.transition.eventOperands[position].slot;
    return slot == Transition.SELF
        || (slot > 0 && slot < local.slots.length && Values.isMember(local.slots[slot]));
  }

  private static boolean readsSharedState(Transition transition) {
    Transition.EventUse use = transition.event();
    return Stream.of(transition.guard(), transition.timing().amount(), transition.timing().scv())
            .anyMatch(Expressions::readsSharedState)
        || (use != null
            && use.arguments().stream()
                .anyMatch(
                    argument ->
                        argument instanceof Argument.Computed computed
                            && Expressions.readsSharedState(computed.value())));
  }
}
