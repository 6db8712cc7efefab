package org.macaw.composition.internal.rules;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Timing;
import org.macaw.composition.internal.formula.Formula;

/**
 * A rule together with the local states of all its listeners and queue entries. What is left to
 * find out about a firing is in formulas over the cells.
 */
public final class GroundRule {
  /** A guard or a listener's weight that has to be evaluated. */
  private record Factor(CompiledTransition transition, Formula formula, boolean isGuard) {}

  private final Binding binding;
  private final Rule sender;
  private final boolean supplied;
  private final int firstClass;
  private final int participants;
  private final Factor[] factors;
  private final Formula amount;
  private final Formula scv;
  private final Formula priority;

  // Threads may race to set these, to equal values.
  private @Nullable Effects effects;
  private @Nullable Outcome onlyOutcome;

  GroundRule(Binding binding) {
    this.binding = binding;
    participants = binding.participants.length;
    sender = binding.rules.get(0);
    supplied = !Longs.contains(binding.arguments, Values.UNBOUND);
    firstClass =
        binding.arguments.length == 0 || Values.isInteger(binding.arguments[0])
            ? Values.NO_CLASS
            : Values.payload(binding.arguments[0]);
    List<Factor> guards = new ArrayList<>();
    List<Factor> weights = new ArrayList<>();
    for (int party = 0; party < binding.rules.size(); party++) {
      CompiledTransition transition = binding.rules.get(party).transition();
      if (transition.guardReadsEvent) {
        guards.add(new Factor(transition, compile(party, transition.definition().guard()), true));
      }
      if (party > 0) {
        weights.add(
            new Factor(
                transition, compile(party, transition.definition().timing().amount()), false));
      }
    }
    factors =
        Stream.concat(guards.stream(), weights.stream())
            .filter(factor -> factor.formula.constant() != 1)
            .toArray(Factor[]::new);
    Timing timing = sender.transition().definition().timing();
    amount = compile(0, timing.amount());
    scv = compile(0, timing.scv());
    priority = compile(0, timing.priority());
  }

  private Formula compile(int party, Expression expression) {
    return supplied && !(expression instanceof Expression.Constant)
        ? binding.scope(party).compile(expression)
        : new Formula(expression);
  }

  /** Returns how many members and entries take part. */
  public int participants() {
    return participants;
  }

  public Rule sender() {
    return sender;
  }

  /** Returns the class of the event's first argument, or {@link Values#NO_CLASS}. */
  public int firstClass() {
    return firstClass;
  }

  /** Returns the slots of the sender's transition. A member shows only its class. */
  public long[] slots() {
    return binding.slots(0);
  }

  /** Returns the {@link Source} of the member or label in one of those slots. */
  public int source(int slot) {
    return binding.source(0, slot);
  }

  /** Returns the product of the listeners' weights, or 0 if a guard that reads the event fails. */
  public double listenersWeight(int[] cells) {
    if (!supplied) {
      throw sender
          .transition()
          .violation("no party supplies a value for every argument of this event");
    }
    return factors.length == 0 ? 1 : product(cells);
  }

  private double product(int[] cells) {
    double weight = 1;
    for (Factor factor : factors) {
      if (!factor.isGuard) {
        weight *= Amounts.of(factor.transition, factor.formula, cells);
      } else if (!Amounts.holds(factor.transition, factor.formula, cells)) {
        return 0;
      }
    }
    return weight;
  }

  /** Returns the sender's rate, mean delay or weight. */
  public double amount(int[] cells) {
    return Amounts.of(sender.transition(), amount, cells);
  }

  public double scv(int[] cells) {
    return Amounts.scv(sender.transition(), scv, cells);
  }

  public double priority(int[] cells) {
    return Amounts.priority(sender.transition(), priority, cells);
  }

  /** Returns what a firing in a state changes. */
  public Outcome outcome(int[] cells) {
    Outcome only = onlyOutcome;
    return only != null ? only : findOutcome(cells);
  }

  private Outcome findOutcome(int[] cells) {
    Effects known = effects;
    if (known == null) {
      known = new Effects(binding, firstClass);
      effects = known;
    }
    Outcome outcome = known.outcome(cells);
    if (known.isConstant()) {
      onlyOutcome = outcome;
    }
    return outcome;
  }
}
