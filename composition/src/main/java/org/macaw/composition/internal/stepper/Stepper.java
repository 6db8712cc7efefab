package org.macaw.composition.internal.stepper;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Timing;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Firing;
import org.macaw.composition.internal.state.Population;
import org.macaw.composition.internal.state.Residents;

/** Lists the moves of one configuration, and makes them. */
public final class Stepper {
  private final Configuration configuration;
  private final int[] cells;
  private final Matcher matcher;
  private final Firing firing;
  private Moves found;
  private boolean wantsInstantaneous;
  private boolean enabled;

  /** The priority of the instantaneous moves that have been found. */
  private double priority;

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
    cells = configuration.cells();
    firing = new Firing(configuration);
    found = new Moves(configuration.rules());
    matcher = new Matcher(configuration, random, this::weigh);
  }

  /** Lists the enabled instantaneous moves of the highest priority. With none, time passes. */
  public void instantaneousMoves(Moves moves) {
    listAll(moves, true);
  }

  /** Lists the enabled timed moves of a tangible configuration. */
  public void timedMoves(Moves moves) {
    listAll(moves, false);
  }

  /**
   * Adds the instantaneous moves of one rule to a list that holds only the highest priority, and
   * tells whether there are any, even of a lower one.
   */
  public boolean addInstantaneous(Residents group, Rule rule, Moves moves) {
    enabled = false;
    if (rule.isOpen(cells)) {
      aim(moves, true);
      matcher.matchAll(group, rule);
    }
    return enabled;
  }

  /** Lists the timed moves that the members in one local state can send by one rule. */
  public void timedMoves(Residents group, Rule rule, Moves moves) {
    aim(moves, false);
    moves.clear();
    if (rule.isOpen(cells)) {
      matcher.matchAll(group, rule);
    }
  }

  /** Lists the timed moves that the first member of a cohort can send by one rule. */
  public void timedMoves(Cohort sender, Rule rule, Moves moves) {
    aim(moves, false);
    moves.clear();
    if (rule.isOpen(cells)) {
      weigh(matcher.matchOne(sender, rule), 1);
    }
  }

  /**
   * Draws what happens when a member's phase ends, or returns null if it is blocked. The rule's
   * {@link Rule#rate} must be a positive number.
   */
  public @Nullable Move draw(Cohort sender, Rule rule, RandomGenerator random) {
    Moves combinations = matcher.matchOne(sender, rule);
    if (combinations.size() == 0) {
      return null;
    }
    Move move = combinations.draw(random);
    if (rule.ending() < 1 && random.nextDouble() >= rule.ending()) {
      move.kind = Move.Kind.NEXT_PHASE;
    }
    return move;
  }

  /** Tells whether the heads of queues stop an open rule for every member. */
  public boolean isShut(Rule rule) {
    return matcher.takeHeads(rule) == null;
  }

  /** Returns what makes the moves, which knows whom the last one affected. */
  public Firing firing() {
    return firing;
  }

  /** Makes a move. If it breaks a rule, the configuration still shows the state before it. */
  public Outcome apply(Move move) {
    Outcome outcome =
        move.kind == Move.Kind.NEXT_PHASE ? move.rule().nextPhase() : move.rule.outcome(cells);
    firing.apply(outcome, move.participants);
    return outcome;
  }

  private void aim(Moves moves, boolean instantaneous) {
    found = moves;
    wantsInstantaneous = instantaneous;
  }

  private void listAll(Moves moves, boolean instantaneous) {
    aim(moves, instantaneous);
    moves.clear();
    for (int a = 0; a < configuration.automata(); a++) {
      Population population = configuration.population(a);
      for (int i = 0; i < population.size(); i++) {
        Residents group = population.get(i);
        for (Rule rule : instantaneous ? group.local().instantaneous() : group.local().timed()) {
          if (rule.isOpen(cells)) {
            matcher.matchAll(group, rule);
          }
        }
      }
    }
  }

  /** Shares a sender's rate or weight among its combinations of listeners. */
  private void weigh(Moves combinations, int senders) {
    double total = combinations.totalWeight();
    for (int i = 0; i < combinations.size(); i++) {
      Move combination = combinations.get(i);
      Rule rule = combination.rule();
      Timing timing = rule.transition().definition().timing();
      double share =
          senders * (rule.plan().multiplies ? combination.weight : combination.weight / total);
      double amount = combination.rule.amount(cells);
      boolean delayed = timing instanceof Timing.After;
      if ((delayed ? amount == 0 : timing instanceof Timing.Instant) != wantsInstantaneous) {
        continue;
      }
      if (wantsInstantaneous) {
        addByPriority(combination, delayed ? share : share * amount);
      } else if (delayed) {
        addDelayed(combination, share, amount, rule.local().phase());
      } else {
        add(combination, Move.Kind.FIRE, share * amount);
      }
    }
  }

  private void addByPriority(Move combination, double weight) {
    if (weight > 0) {
      enabled = true;
      double own = combination.rule.priority(cells);
      if (found.size() == 0 || own > priority) {
        found.clear();
        priority = own;
      }
      if (own == priority) {
        add(combination, Move.Kind.FIRE, weight);
      }
    }
  }

  private void addDelayed(Move combination, double share, double mean, int phase) {
    double scv = combination.rule.scv(cells);
    if (scv == 1) {
      add(combination, Move.Kind.FIRE, share / mean);
    } else if (scv == 0) {
      found.add(combination.rule, combination.participants, Move.Kind.FIXED_DELAY, share).delay =
          mean;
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
      found.add(combination.rule, combination.participants, kind, weight);
    }
  }
}
