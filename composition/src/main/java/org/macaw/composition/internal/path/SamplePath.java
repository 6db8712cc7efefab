package org.macaw.composition.internal.path;

import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.Stopwatches;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/**
 * One random history of a model from its start. It depends on its random numbers alone, whatever
 * other paths share its rules.
 */
public final class SamplePath {
  private static final int STEPS_SHOWN = 8;
  private static final int LONG_BURST = 100_000;
  private static final int BURST_PER_MEMBER = 100;

  private final Configuration configuration;
  private final RandomGenerator random;
  private final Stepper stepper;
  private final Moves instantaneous;
  private final TransitionCounts usages;
  private final Channels channels;
  private final NextEventSampler race;
  private final @Nullable Clocks clocks;
  private final long longBurst;
  private final Rule[] recent = new Rule[STEPS_SHOWN];
  private @Nullable Stopwatches stopwatches;
  private boolean drawsHoldingTimes = true;
  private boolean halted;

  /** What is left of a mean holding time that a call ended in, or 0. */
  private double unspent;

  private double now;
  private long moves;
  private long timedMoves;
  private long voidDraws;

  /** The instantaneous moves since the last timed one, or -1 in a tangible state. */
  private long burst;

  public SamplePath(Rules rules, RandomGenerator random) {
    this(rules, random, Configuration::reset);
  }

  /** Starts in the state, tangible or not, that {@code start} puts into an empty configuration. */
  public SamplePath(Rules rules, RandomGenerator random, Consumer<Configuration> start) {
    this.random = random;
    configuration = new Configuration(rules, rules.mayHaveFixedDelays());
    start.accept(configuration);
    stepper = new Stepper(configuration, random);
    instantaneous = new Moves(rules);
    usages = new TransitionCounts();
    channels = new Channels(configuration, usages);
    race = new NextEventSampler(configuration, channels, stepper, random);
    clocks = rules.mayHaveFixedDelays() ? new Clocks(configuration, stepper, random, usages) : null;
    longBurst = LONG_BURST + BURST_PER_MEMBER * rules.members();
  }

  /**
   * Unless a delay is fixed or stays are timed, lets the path stay in each state for the mean time
   * and not for a random one. That keeps the long-run averages and lessens their noise (Hordijk,
   * Iglehart and Schassberger, 1976), but the state at a given time no longer has its true
   * distribution.
   */
  public void useMeanHoldingTimes() {
    drawsHoldingTimes = clocks != null || stopwatches != null;
  }

  /** Times some stays, on a path that has not moved yet. See {@link Stopwatches}. */
  public Stopwatches timeStays(Function<LocalState, int[]> staysOf, Stopwatches.Listener ends) {
    drawsHoldingTimes = true;
    stopwatches =
        new Stopwatches(configuration, staysOf, new SplittableRandom(random.nextLong()), ends);
    return stopwatches;
  }

  /** Ends the path after the present move, as if the time that it runs to had been reached. */
  public void halt() {
    halted = true;
  }

  /** Returns the present state, which the caller must not change. */
  public Configuration configuration() {
    return configuration;
  }

  public double now() {
    return now;
  }

  /** Returns the moves made so far, timed or not. */
  public long moves() {
    return moves;
  }

  /** Returns the moves and the void draws so far. */
  public long work() {
    return moves + voidDraws;
  }

  /** Tells whether it is known that nothing can happen any more. */
  public boolean isDeadlocked() {
    return burst < 0 && race.rate() == 0 && untilClock() == Double.POSITIVE_INFINITY;
  }

  public List<TransitionCount> usages() {
    return usages.all();
  }

  /** Reports the timed steps that wait their turn: fixed ones if they did at the last call too. */
  public void waiting(Consumer<ClassTransition> action) {
    race.running(action);
    if (clocks != null) {
      clocks.running(action);
    }
  }

  /**
   * Goes on until a time, or for a given amount of {@link #work}, and tells whether the time was
   * reached. With an infinite time a deadlock ends the call.
   */
  public boolean advance(double until, int mostWork, PathListener listener) {
    try {
      for (long limit = work() + mostWork; work() < limit && !halted; ) {
        if (burst >= 0) {
          stepAtOnce(listener);
        } else if (!stepInTime(until, listener)) {
          return true;
        }
      }
      return halted;
    } catch (RuleViolation violation) {
      throw violation.with("\n  in the state: " + Descriptions.of(configuration) + history());
    }
  }

  private void stepAtOnce(PathListener listener) {
    instantaneous.clear();
    Channels.Stack candidates = channels.candidates;
    for (int i = candidates.size - 1; i >= 0; i--) {
      Channel channel = candidates.items[i];
      boolean hasMembers = channel.group.members() > 0;
      if (!hasMembers || !stepper.addInstantaneous(channel.group, channel.rule, instantaneous)) {
        candidates.fill(i);
        channels.settle(channel, hasMembers);
      }
    }
    if (instantaneous.size() == 0) {
      burst = -1;
      race.refresh(now);
      if (clocks != null) {
        clocks.refresh();
      }
      return;
    }
    if (++burst == longBurst) {
      TimelessLoops.check(configuration);
    }
    make(instantaneous.size() == 1 ? onlyMove() : choose(), listener);
  }

  /**
   * All members move at once at the start, so a step may be chosen then, and go on firing alone.
   */
  private Move onlyMove() {
    Move move = instantaneous.get(0);
    usages.of(move.rule()).lastChance = now;
    return move;
  }

  private Move choose() {
    double total = instantaneous.totalWeight();
    for (int i = 0; i < instantaneous.size(); i++) {
      Move rival = instantaneous.get(i);
      usages.of(rival.rule()).offer(rival.weight() / total, now);
    }
    Move move = instantaneous.draw(random);
    usages.of(move.rule()).note(now);
    return move;
  }

  /** Returns false if the next draw lies beyond a time. */
  private boolean stepInTime(double until, PathListener listener) {
    double fixed = untilClock();
    double drawn = untilDraw();
    double wait = Math.min(fixed, drawn);
    unspent = 0;
    if (!(wait < until - now)) {
      if (Double.isFinite(until)) {
        // Only a random time can be drawn afresh.
        unspent = drawsHoldingTimes ? 0 : Math.max(Double.MIN_VALUE, wait - (until - now));
        elapse(until - now, listener);
        now = until;
      }
      return false;
    }
    elapse(wait, listener);
    now += wait;
    Move move = clocks != null && fixed <= drawn ? clocks.draw(now) : race.draw(now);
    if (move == null) {
      voidDraws++;
    } else {
      Rule rule = move.rule();
      make(move, listener);
      recent[(int) (timedMoves++ & (STEPS_SHOWN - 1))] = rule;
      burst = 0;
    }
    return true;
  }

  private double untilDraw() {
    if (random instanceof CommonStreams streams) {
      return race.untilTurn(streams, now);
    }
    return unspent > 0 ? unspent : (drawsHoldingTimes ? random.nextExponential() : 1) / race.rate();
  }

  private double untilClock() {
    return clocks == null ? Double.POSITIVE_INFINITY : clocks.untilNext();
  }

  private void elapse(double time, PathListener listener) {
    if (time > 0) {
      listener.elapse(time);
      if (clocks != null) {
        clocks.elapse(time);
      }
      if (stopwatches != null) {
        stopwatches.elapse(time);
      }
    }
  }

  private void make(Move move, PathListener listener) {
    Outcome outcome = stepper.apply(move);
    moves++;
    channels.note(outcome);
    if (clocks != null) {
      clocks.note(outcome);
    }
    if (stopwatches != null) {
      stopwatches.note(outcome, stepper.firing());
    }
    listener.moved(outcome);
  }

  private String history() {
    if (timedMoves == 0) {
      return ", at the start";
    }
    long skipped = Math.max(0, timedMoves - STEPS_SHOWN);
    StringJoiner steps = new StringJoiner("; ", "\n  timed steps so far: ", "");
    if (skipped > 0) {
      steps.add(Wording.count(skipped, "earlier step"));
    }
    for (long i = skipped; i < timedMoves; i++) {
      steps.add(usages.of(recent[(int) (i % STEPS_SHOWN)]).step.describe(configuration.rules()));
    }
    return steps.toString();
  }
}
