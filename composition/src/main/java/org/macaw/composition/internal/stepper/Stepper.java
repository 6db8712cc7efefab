package org.macaw.composition.internal.stepper;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Timing;
import org.macaw.composition.internal.rules.GroundRule;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Takers;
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
  private final @Nullable RandomGenerator random;
  private final long[] lone = new long[1];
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
    this.random = random;
    cells = configuration.cells();
    firing = new Firing(configuration);
    found = new Moves(configuration.rules());
    matcher = new Matcher(configuration, random, this::share);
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
   * Adds the instantaneous moves of one watched rule to a list that holds only the highest
   * priority, and tells whether there are any, even of a lower one.
   */
  public boolean addInstantaneous(Residents group, Rule watched, Moves moves) {
    enabled = false;
    Takers takers = watched.takers();
    if (takers == null) {
      addMovesOf(group, watched, moves);
    } else {
      Cohort head = configuration.head(watched.plan().takes[0].queue);
      if (head != null) {
        for (Rule rule : takers.fitting(head.local())) {
          addMovesOf(group, rule, moves);
        }
      }
    }
    return enabled;
  }

  private void addMovesOf(Residents group, Rule rule, Moves moves) {
    if (rule.isOpen(cells)) {
      aim(moves, true);
      GroundRule solitary = rule.solitary();
      if (solitary == null || random == null || group.local().isReservoir()) {
        matcher.matchAll(group, rule);
      } else if (solitary.listenersWeight(cells) > 0) {
        // With no partner to find, one random member can stand for all.
        lone[0] = group.draw(random).member(0);
        weigh(solitary, lone, group.members());
      }
    }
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
      share(matcher.matchOne(sender, rule), 1);
    }
  }

  /**
   * Draws what happens when a member's phase ends, or returns null if it is blocked. The rule's
   * {@link Rule#rate} must be a positive number.
   */
  public @Nullable Move draw(Cohort sender, Rule rule, RandomGenerator chance) {
    Moves combinations = matcher.matchOne(sender, rule);
    if (combinations.size() == 0) {
      return null;
    }
    Move move = combinations.draw(chance);
    if (rule.ending() < 1 && chance.nextDouble() >= rule.ending()) {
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
  private void share(Moves combinations, int senders) {
    double total = combinations.totalWeight();
    for (int i = 0; i < combinations.size(); i++) {
      Move one = combinations.get(i);
      weigh(
          one.rule,
          one.participants,
          senders * (one.rule().plan().multiplies ? one.weight : one.weight / total));
    }
  }

  private void weigh(GroundRule rule, long[] participants, double share) {
    Timing timing = rule.sender().transition().definition().timing();
    double amount = rule.amount(cells);
    boolean delayed = timing instanceof Timing.After;
    if ((delayed ? amount == 0 : timing instanceof Timing.Instant) != wantsInstantaneous) {
      return;
    }
    if (wantsInstantaneous) {
      addByPriority(rule, participants, delayed ? share : share * amount);
    } else if (delayed) {
      addDelayed(rule, participants, share, amount);
    } else {
      add(rule, participants, Move.Kind.FIRE, share * amount);
    }
  }

  private void addByPriority(GroundRule rule, long[] participants, double weight) {
    if (weight > 0) {
      enabled = true;
      double own = rule.priority(cells);
      if (found.size() == 0 || own > priority) {
        found.clear();
        priority = own;
      }
      if (own == priority) {
        add(rule, participants, Move.Kind.FIRE, weight);
      }
    }
  }

  private void addDelayed(GroundRule rule, long[] participants, double share, double mean) {
    double scv = rule.scv(cells);
    if (scv == 1) {
      add(rule, participants, Move.Kind.FIRE, share / mean);
    } else if (scv == 0) {
      found.add(rule, participants, Move.Kind.FIXED_DELAY, share).delay = mean;
    } else {
      int phase = rule.sender().local().phase();
      double rate = share * Coxian.rate(scv, phase) / mean;
      double ending = Coxian.ending(scv, phase);
      add(rule, participants, Move.Kind.FIRE, rate * ending);
      add(rule, participants, Move.Kind.NEXT_PHASE, rate * (1 - ending));
    }
  }

  private void add(GroundRule rule, long[] participants, Move.Kind kind, double weight) {
    if (Double.isInfinite(weight)) {
      throw rule.sender().transition().violation("the rate or weight is too large to compute with");
    } else if (weight > 0) {
      found.add(rule, participants, kind, weight);
    }
  }
}
