package org.macaw.composition.internal.path;

import java.util.random.RandomGenerator;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/**
 * Estimates without bias how often events fire in a tangible state. Those of timed moves are summed
 * exactly. Those of the instantaneous moves after them are found by trying moves on a copy. An
 * event that a fixed delay can set off has no rate at an instant, and gets NaN.
 */
public final class FiringRates {
  private static final int MOST_TRIED = 8;
  private static final int LONG_BURST = 100_000;

  private final Observer observer;
  private final RandomGenerator random;
  private final Configuration copy;
  private final StateCodec codec;
  private final Stepper stepper;
  private final Moves timed;
  private final Moves instantaneous;
  private final PackedState state = new PackedState();
  private boolean fresh;
  private boolean drew;
  private long work;

  public FiringRates(Rules rules, Observer observer, RandomGenerator random) {
    this.observer = observer;
    this.random = random;
    copy = new Configuration(rules);
    codec = new StateCodec(copy);
    stepper = new Stepper(copy);
    timed = new Moves(rules);
    instantaneous = new Moves(rules);
  }

  /** Returns the moves listed and made so far. */
  public long work() {
    return work;
  }

  /** Adds to each rate among some statistics, and tells whether chance had a part in that. */
  public boolean add(Configuration configuration, double[] statistics) {
    new StateCodec(configuration).pack(state);
    codec.unpack(state);
    fresh = true;
    try {
      stepper.timedMoves(timed);
      work += timed.size();
      drew = timed.size() > MOST_TRIED;
      tryMoves(statistics);
    } catch (RuleViolation violation) {
      throw violation.with("\n  in the state: " + Descriptions.of(copy));
    }
    return drew;
  }

  /** Tries all of a few moves, and of many a systematic sample in proportion to their rates. */
  private void tryMoves(double[] statistics) {
    double stride = timed.totalWeight() / MOST_TRIED;
    double gap = random.nextDouble();
    for (int i = 0; i < timed.size(); i++) {
      Move move = timed.get(i);
      boolean fixed = move.kind() == Move.Kind.FIXED_DELAY;
      double rate = fixed ? Double.NaN : move.weight();
      count(move, rate, statistics);
      if (fixed || timed.size() <= MOST_TRIED || rate >= stride) {
        follow(move, rate, statistics);
      } else {
        gap -= rate / stride;
        if (gap < 0) {
          gap++;
          follow(move, stride, statistics);
        }
      }
    }
  }

  private void follow(Move first, double rate, double[] statistics) {
    if (!fresh) {
      codec.unpack(state);
    }
    fresh = false;
    Move move = first;
    for (long burst = 1; ; burst++) {
      stepper.apply(move);
      work++;
      if (burst == LONG_BURST) {
        TimelessLoops.check(copy);
      }
      stepper.instantaneousMoves(instantaneous);
      if (instantaneous.size() == 0) {
        return;
      }
      drew |= instantaneous.size() > 1;
      move = instantaneous.draw(random);
      count(move, rate, statistics);
    }
  }

  private void count(Move move, double rate, double[] statistics) {
    if (move.event() != CompiledTransition.NO_EVENT) {
      observer.count(move.event(), move.firstClass(), rate, statistics);
    }
  }
}
