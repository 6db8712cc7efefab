package org.macaw.composition.internal.rules;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.formula.Formula;

/** A transition as one local state sees it, with all that the local state decides worked out. */
public final class Rule {
  private static final Expression UNKNOWN = new Expression.Constant(Double.NaN);

  final Rules rules;
  private final LocalState local;
  private final int id;
  private final CompiledTransition transition;
  private final EventPlan plan;

  /** The rate, mean or weight, or NaN when it depends on more than the local state. */
  private final double amount;

  private final double scv;
  private final double ending;
  private final Formula gate;
  private final Formula rate;
  private final boolean anonymous;

  /** Set, while its local state is made, if it is the first of such a group. */
  @Nullable Takers takers;

  // Threads may race to set these, to equal values.
  private volatile Match @Nullable [] root;
  private @Nullable Outcome nextPhase;

  /** Takes the guard as the local state's scope has grounded it. */
  Rule(Rules rules, LocalState local, int id, CompiledTransition transition, Formula guard) {
    this.rules = rules;
    this.local = local;
    this.id = id;
    this.transition = transition;
    plan = rules.planOf(transition);
    Scope scope = new Scope(rules.layout(), local.slots(), local.variables());
    Timing timing = transition.definition().timing();
    Formula mean = scope.compile(timing.amount());
    amount = Amounts.valid(mean.constant());
    scv = Amounts.validScv(scope.compile(timing.scv()).constant());
    ending = scv > 0 ? Coxian.ending(scv, local.phase()) : 1;
    Expression open = transition.guardReadsEvent ? Expression.ONE : guard.expression();
    gate = scope.compile(transition.definition().passive() ? open : plan.withQueuesReady(open));
    rate =
        scope.compile(
            new Expression.Conditional(
                gate.expression(), rateOf(mean.expression()), Expression.ZERO));
    anonymous = findAnonymous();
  }

  private Expression rateOf(Expression mean) {
    if (transition.timingReadsEvent || plan.multiplies || Double.isNaN(scv)) {
      return UNKNOWN;
    } else if (!(transition.definition().timing() instanceof Timing.After)) {
      return mean;
    }
    Expression speed = new Expression.Constant(scv == 0 ? 0 : Coxian.rate(scv, local.phase()));
    Expression finite =
        new Expression.Within(mean, 0, Double.MAX_VALUE, "", transition.definition().location());
    return new Expression.Binary(BinaryOperation.DIVIDE, speed, finite);
  }

  public LocalState local() {
    return local;
  }

  /** Returns a dense number, which depends on the order in which local states were met. */
  public int id() {
    return id;
  }

  public CompiledTransition transition() {
    return transition;
  }

  /** Returns the rules that it is watched for, if it is the first of several that take alike. */
  public @Nullable Takers takers() {
    return takers;
  }

  public EventPlan plan() {
    return plan;
  }

  /** Returns the squared coefficient of variation, or NaN if the local state does not decide it. */
  public double scv() {
    return scv;
  }

  /** Returns the chance that the delay ends with this phase, if its {@link #rate} is a number. */
  public double ending() {
    return ending;
  }

  /** Tells whether the queues let a sender fire, and the guard holds if it can be read yet. */
  public boolean isOpen(int[] cells) {
    return Amounts.holds(transition, gate, cells);
  }

  /**
   * Returns the rate at which one member leaves its phase if no listener blocks it. Where only a
   * list of moves can tell, or there is a fault, that is negative, infinite or NaN.
   */
  public double rate(int[] cells) {
    return rate.valueOrNaN(cells);
  }

  /** Returns its {@link #rate} if that is the same in every state, and otherwise NaN. */
  double constantRate() {
    return rate.constant();
  }

  /** Returns the start of the search for a sender's partners, or nothing if it cannot succeed. */
  public Match[] root() {
    Match[] known = root;
    if (known == null) {
      known = new Binding(this).afterHeads();
      root = known;
    }
    return known;
  }

  /** Returns the ground rule of a sender that has no partner to find, or else null. */
  public @Nullable GroundRule solitary() {
    Match[] start = root();
    return start.length > 0 && start[0].choice == Match.Choice.NONE ? start[0].ground() : null;
  }

  /** Returns what happens when the delay enters its next phase. */
  public Outcome nextPhase() {
    Outcome known = nextPhase;
    if (known == null) {
      known = Effects.nextPhase(rules, local);
      nextPhase = known;
    }
    return known;
  }

  /** Tells whether a timed rule's delay can be fixed. */
  boolean mayBeFixed() {
    return !(scv > 0);
  }

  /** Tells whether a timed rule's delay can be random. */
  boolean mayBeRandom() {
    return scv != 0;
  }

  boolean mayBeInstantaneous() {
    return transition.mayBeInstantaneous
        && (transition.definition().timing() instanceof Timing.After ? !(amount > 0) : amount != 0);
  }

  boolean mayBeTimed() {
    Timing timing = transition.definition().timing();
    return (timing instanceof Timing.After || timing instanceof Timing.Rate) && amount != 0;
  }

  /** Tells whether all members in the local state fare alike, since nothing asks who they are. */
  public boolean isAnonymous() {
    return anonymous;
  }

  /** Tells whether the event names the member that takes this rule. */
  public boolean namesSelf() {
    return transition.selfPosition >= 0;
  }

  /**
   * Tells whether only the sender, the members that it holds and their queue entries decide, so
   * that nothing changes for it until a move affects one of them.
   */
  public boolean isPrivate() {
    return plan.takes.length == 0
        && Arrays.stream(plan.puts).allMatch(port -> port.capacity == Queue.UNLIMITED)
        && (plan.leaves.length == 0
            || IntStream.range(0, plan.arity).anyMatch(this::suppliesMember))
        && Arrays.stream(plan.parties)
            .allMatch(party -> party.address >= 0 && suppliesMember(party.address))
        && !enablingReadsSharedState(transition)
        && plan.users.stream()
            .noneMatch(user -> user.definition().passive() && enablingReadsSharedState(user));
  }

  private boolean findAnonymous() {
    boolean compares = false;
    for (int p = 0; p < plan.arity; p++) {
      if (plan.compared[p] && suppliesMember(p)) {
        return false;
      }
      compares |= plan.compared[p];
    }
    // The listener that is asked for could be the sender, which cannot hear itself.
    return !compares
        || transition.definition().passive()
        || Arrays.stream(plan.parties).noneMatch(party -> party.includes(local.automaton()));
  }

  private boolean suppliesMember(int position) {
    int slot = transition.slotAt[position];
    return slot == Transition.SELF
        || (slot > 0 && slot < transition.ownSlots && Values.isMember(local.slots()[slot]));
  }

  private static boolean enablingReadsSharedState(CompiledTransition user) {
    Transition definition = user.definition();
    return Stream.concat(
            Stream.of(definition.guard(), definition.timing().amount(), definition.timing().scv()),
            Argument.computed(user.arguments))
        .anyMatch(Expressions::readsSharedState);
  }
}
