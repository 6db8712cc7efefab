package org.macaw.composition.internal.rules;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Timing;

/** Lists the moves of one configuration, and makes them. */
public final class Stepper {
  private final Configuration configuration;
  private final Scope scope;
  private final Matcher matcher;
  private final Firing firing;
  private Moves found;
  private boolean wantsInstantaneous;

  /** Makes a stepper that lists every move. */
  public Stepper(Configuration configuration) {
    this(configuration, null);
  }

  /**
   * Makes a stepper that, given random numbers, lists one random move in the name of all that
   * differ only in which of several like members takes part. See {@link Residents#draw} for the
   * condition.
   */
  public Stepper(Configuration configuration, @Nullable RandomGenerator random) {
    this.configuration = configuration;
    scope = new Scope(configuration);
    firing = new Firing(configuration);
    found = new Moves(configuration.rules());
    matcher = new Matcher(configuration, random, this::weigh);
  }

  /** Lists the enabled instantaneous moves of the highest priority. With none, time passes. */
  public void instantaneousMoves(Moves moves) {
    begin(moves, true);
    for (int i = 0; i < configuration.urgent.size(); i++) {
      Residents group = configuration.urgent.get(i);
      if (group.local.awaitedQueue >= 0 && configuration.head(group.local.awaitedQueue) == null) {
        continue;
      }
      for (Rule rule : group.local.instantaneous) {
        matcher.matchAll(group, rule);
      }
    }
  }

  /** Lists the enabled timed moves of a tangible configuration. */
  public void timedMoves(Moves moves) {
    begin(moves, false);
    for (int i = 0; i < configuration.occupied.size(); i++) {
      Residents group = configuration.occupied.get(i);
      for (Rule rule : group.local.timed) {
        matcher.matchAll(group, rule);
      }
    }
  }

  /** Lists the timed moves that the members in one local state can send by one rule. */
  public void timedMoves(Residents group, Rule rule, Moves moves) {
    begin(moves, false);
    matcher.matchAll(group, rule);
  }

  /** Lists the timed moves that the first member of a cohort can send by one rule. */
  public void timedMoves(Cohort sender, Rule rule, Moves moves) {
    begin(moves, false);
    matcher.matchOne(sender, 0, rule);
  }

  /** Tells whether a guard or a queue stops a rule for every member in a local state. */
  public boolean isShut(LocalState local, Rule rule) {
    return !matcher.prepare(local, rule);
  }

  /**
   * Returns the rate at which one member leaves its phase by a rule if nothing blocks it, or NaN if
   * only a list of moves can tell. A fault counts as the latter, since a blocked rule has none.
   */
  public double unblockedRate(LocalState local, Rule rule) {
    CompiledTransition transition = rule.transition;
    if (transition.timingReadsEvent || rule.plan.multiplies) {
      return Double.NaN;
    }
    scope.of(local.slots, local.variables);
    try {
      if (!rule.open && !transition.guardReadsEvent && transition.guard.value(scope) == 0) {
        return 0;
      }
      double rate = Amounts.of(rule, scope);
      if (rate > 0 && transition.definition().timing() instanceof Timing.After) {
        double scv = Amounts.scv(rule, scope);
        rate = (scv == 0 || scv == 1 ? scv : Coxian.rate(scv, local.phase())) / rate;
      }
      return Double.isFinite(rate) ? rate : Double.NaN;
    } catch (RuleViolation notYetAnError) {
      return Double.NaN;
    }
  }

  /** Returns a view of what the last move changed. */
  public Changes changes() {
    return firing.changes;
  }

  /** Makes a move. If it breaks a rule, the configuration still shows the state before it. */
  public void apply(Move move) {
    firing.apply(move);
  }

  private void begin(Moves moves, boolean instantaneous) {
    found = moves;
    wantsInstantaneous = instantaneous;
    moves.clear();
  }

  /** Shares a sender's rate or weight among its combinations of listeners. */
  private void weigh(Moves combinations, int senders) {
    Rule rule = combinations.get(0).rules[0];
    LocalState local = configuration.cohort(combinations.get(0).members[0]).local;
    Timing timing = rule.transition.definition().timing();
    double total = rule.plan.multiplies ? 1 : combinations.totalWeight();
    for (int i = 0; i < combinations.size(); i++) {
      Move combination = combinations.get(i);
      double share = senders * (combination.weight / total);
      double amount = Amounts.of(rule, scope.of(local, rule.transition, combination.arguments));
      boolean delayed = timing instanceof Timing.After;
      if ((delayed ? amount == 0 : timing instanceof Timing.Instant) != wantsInstantaneous) {
        continue;
      }
      if (wantsInstantaneous) {
        addInstantaneous(combination, delayed ? share : share * amount);
      } else if (delayed) {
        addDelayed(combination, share, amount, local.phase());
      } else {
        add(combination, Move.Kind.FIRE, share * amount);
      }
    }
  }

  private void addInstantaneous(Move combination, double weight) {
    if (weight == 0) {
      return;
    }
    double priority = Amounts.priority(combination.rules[0], scope);
    if (found.size() > 0 && priority != found.get(0).priority) {
      if (priority < found.get(0).priority) {
        return;
      }
      found.clear();
    }
    add(combination, Move.Kind.FIRE, weight);
    found.get(found.size() - 1).priority = priority;
  }

  private void addDelayed(Move combination, double share, double mean, int phase) {
    double scv = Amounts.scv(combination.rules[0], scope);
    if (scv == 1) {
      add(combination, Move.Kind.FIRE, share / mean);
    } else if (scv == 0) {
      add(combination, Move.Kind.FIXED_DELAY, share);
      found.get(found.size() - 1).delay = mean;
    } else {
      double rate = share * Coxian.rate(scv, phase) / mean;
      double ending = Coxian.ending(scv, phase);
      add(combination, Move.Kind.FIRE, rate * ending);
      add(combination, Move.Kind.NEXT_PHASE, rate * (1 - ending));
    }
  }

  private void add(Move combination, Move.Kind kind, double weight) {
    if (Double.isInfinite(weight)) {
      throw combination.transition().violation("the rate or weight is too large to compute with");
    } else if (weight > 0) {
      Move move = found.add();
      move.copyParticipants(combination);
      move.kind = kind;
      move.weight = weight;
    }
  }
}
