package org.macaw.composition.internal.stepper;

import java.util.Arrays;
import java.util.List;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.EventPlan;
import org.macaw.composition.internal.rules.GroundRule;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Source;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.Editor;

/**
 * One way for a configuration to change: a ground rule, and who takes part. It is valid for the
 * configuration that it was found in, and for a fresh unpacking of the same bytes.
 */
public final class Move {
  /** What happens when the move is taken. */
  public enum Kind {
    /** The transition fires. */
    FIRE,
    /** The sender's delay enters its next phase, and nothing else happens. */
    NEXT_PHASE,
    /** The transition fires once its fixed {@link #delay} has passed. */
    FIXED_DELAY
  }

  /** The members and entries, in the order of {@link Source}. */
  final long[] participants;

  GroundRule rule;
  Kind kind = Kind.FIRE;
  double weight;
  double delay;

  Move(GroundRule rule, int mostParticipants) {
    this.rule = rule;
    participants = new long[mostParticipants];
  }

  public Kind kind() {
    return kind;
  }

  /**
   * Returns the rate of a timed move or the weight of an instantaneous one, summed over the members
   * that could make it alike. For a fixed delay it is the share of this combination of listeners.
   */
  public double weight() {
    return weight;
  }

  public double delay() {
    return delay;
  }

  /** Returns the sender's rule. */
  public Rule rule() {
    return rule.sender();
  }

  /** Returns the sender's transition. */
  public CompiledTransition transition() {
    return rule().transition();
  }

  /** Returns the event that fires, or {@link CompiledTransition#NO_EVENT}. */
  public int event() {
    return kind == Kind.NEXT_PHASE ? CompiledTransition.NO_EVENT : transition().event();
  }

  /** Returns the class of the event's first argument, or {@link Values#NO_CLASS}. */
  public int firstClass() {
    return rule.firstClass();
  }

  /** Returns the slots of the sender's transition. A member shows only its class. */
  public long[] slots() {
    return rule.slots();
  }

  /** Returns where the member or label in one of those slots stands. */
  public Editor.Place place(Configuration configuration, int slot) {
    int source = rule.source(slot);
    Cohort holder = configuration.cohort(participants[Source.participant(source)]);
    int index = Source.slot(source);
    return index == Source.NONE
        ? new Editor.Place(holder, Editor.Place.ITSELF)
        : Editor.Place.of(holder, holder.local().isEntry() ? index : index - 1);
  }

  /** Returns the entries that it takes out of the middle of queues. */
  public List<Cohort> leaving(Configuration configuration) {
    EventPlan plan = rule().plan();
    int count = kind == Kind.NEXT_PHASE ? 0 : plan.leaves.length;
    return Arrays.stream(participants, plan.participants() - count, plan.participants())
        .mapToObj(configuration::cohort)
        .toList();
  }

  /** Puts it into words, as in {@code Light: off -> on (press)}. */
  public String describe(Rules rules) {
    int memberClass = rule().local().memberClass();
    return kind == Kind.NEXT_PHASE
        ? Descriptions.source(rules, transition(), memberClass) + ", next phase"
        : Descriptions.of(rules, transition(), memberClass);
  }
}
