package org.macaw.composition.internal.path;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.internal.rules.Changes;
import org.macaw.composition.internal.rules.Configuration;
import org.macaw.composition.internal.rules.Descriptions;
import org.macaw.composition.internal.rules.Move;
import org.macaw.composition.internal.rules.Moves;
import org.macaw.composition.internal.rules.RuleViolation;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Stepper;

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
  private final Usages usages;
  private final Race race;
  private final @Nullable Clocks clocks;
  private final long longBurst;
  private final Usage[] recent = new Usage[STEPS_SHOWN];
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
    configuration = new Configuration(rules, true);
    start.accept(configuration);
    stepper = new Stepper(configuration, random);
    instantaneous = new Moves(rules);
    usages = new Usages(rules);
    race = new Race(configuration, stepper, random, usages);
    clocks = rules.mayHaveFixedDelays() ? new Clocks(configuration, stepper, random, usages) : null;
    longBurst = LONG_BURST + BURST_PER_MEMBER * rules.members();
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

  public List<Usage> usages() {
    return usages.all();
  }

  /** Reports the timed steps that wait their turn: fixed ones if they did at the last call too. */
  public void waiting(Consumer<Step> action) {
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
      for (long limit = work() + mostWork; work() < limit; ) {
        if (burst >= 0) {
          stepAtOnce(listener);
        } else if (!stepInTime(until, listener)) {
          return true;
        }
      }
      return false;
    } catch (RuleViolation violation) {
      throw violation.with("\n  in the state: " + Descriptions.of(configuration) + history());
    }
  }

  private void stepAtOnce(PathListener listener) {
    stepper.instantaneousMoves(instantaneous);
    if (instantaneous.size() == 0) {
      burst = -1;
      race.refresh();
      if (clocks != null) {
        clocks.refresh();
      }
      return;
    }
    if (++burst == longBurst) {
      TimelessLoops.check(configuration);
    }
    make(instantaneous.size() == 1 ? instantaneous.get(0) : choose(), listener);
  }

  private Move choose() {
    Move move = instantaneous.draw(random);
    usages.of(move.sender(configuration), move.transition()).note(now);
    return move;
  }

  /** Returns false if the next draw lies beyond a time. Random delays lose nothing by that. */
  private boolean stepInTime(double until, PathListener listener) {
    double fixed = untilClock();
    double rate = race.rate();
    double drawn = rate > 0 ? random.nextExponential() / rate : Double.POSITIVE_INFINITY;
    double wait = Math.min(fixed, drawn);
    if (wait >= until - now) {
      if (Double.isFinite(until)) {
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
      Usage usage = usages.of(move.sender(configuration), move.transition());
      make(move, listener);
      recent[(int) (timedMoves++ % STEPS_SHOWN)] = usage;
      burst = 0;
    }
    return true;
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
    }
  }

  private void make(Move move, PathListener listener) {
    stepper.apply(move);
    moves++;
    Changes changes = stepper.changes();
    race.note(changes);
    if (clocks != null) {
      clocks.note(changes);
    }
    listener.moved(move, changes);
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
      steps.add(recent[(int) (i % STEPS_SHOWN)].step.describe(configuration.rules()));
    }
    return steps.toString();
  }
}
