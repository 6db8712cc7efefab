package org.macaw.composition.internal.chain;

import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/** Gives the tangible successors of packed states, with the vanishing states eliminated. */
public final class Successors {
  /** Forced steps are taken without packing. Beyond this many they may be a loop. */
  private static final int FORCED_STEPS = 64;

  private final Configuration configuration;
  private final Stepper stepper;
  private final StateCodec codec;
  private final Moves timed;
  private final Moves instantaneous;
  private final VanishingStates vanishing;
  private final PackedState target = new PackedState();
  private long steps;

  public Successors(Rules rules) {
    this(rules, BurstLimit.NONE);
  }

  Successors(Rules rules, BurstLimit limit) {
    configuration = new Configuration(rules);
    stepper = new Stepper(configuration);
    codec = new StateCodec(configuration);
    timed = new Moves(rules);
    instantaneous = new Moves(rules);
    vanishing = new VanishingStates(configuration, stepper, codec, limit);
  }

  /** Returns the working configuration. After a {@link RuleViolation} it is the state at fault. */
  public Configuration configuration() {
    return configuration;
  }

  /** Returns how many moves, timed or instantaneous, have been taken so far. */
  long steps() {
    return steps;
  }

  /** Reports the tangible states that the state just loaded leads to, with their probabilities. */
  public void settle(Outcomes outcomes) {
    settle(1, outcomes);
  }

  /** Unpacks a state into {@link #configuration}. */
  public void load(PackedState state) {
    codec.unpack(state);
  }

  /** Lists the timed moves of the tangible state just loaded. */
  public Moves timedMoves() {
    stepper.timedMoves(timed);
    return timed;
  }

  /** Reports all outcomes of the state just loaded, and tells whether it has any move. */
  public boolean expand(PackedState state, Outcomes outcomes) {
    stepper.timedMoves(timed);
    for (int i = 0; i < timed.size(); i++) {
      if (i > 0) {
        codec.unpack(state);
      }
      follow(timed.get(i), outcomes);
    }
    return timed.size() > 0;
  }

  /** Reports the outcomes of one timed move of the state just loaded. */
  public void follow(Move move, Outcomes outcomes) {
    if (move.kind() == Move.Kind.FIXED_DELAY) {
      throw new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          "the fixed delay (scv 0) at "
              + move.transition().definition().location()
              + " has no Markov chain; use the method simulate, or a small scv such as 0.1");
    }
    outcomes.follow(move);
    if (take(move, move.weight(), outcomes)) {
      settle(move.weight(), outcomes);
    }
  }

  private void settle(double rate, Outcomes outcomes) {
    stepper.instantaneousMoves(instantaneous);
    for (int forced = 0; instantaneous.size() == 1 && forced < FORCED_STEPS; forced++) {
      if (!take(instantaneous.get(0), rate, outcomes)) {
        return;
      }
      stepper.instantaneousMoves(instantaneous);
    }
    codec.pack(target);
    if (instantaneous.size() == 0) {
      outcomes.reach(target, rate);
    } else {
      steps += vanishing.eliminate(target, rate, outcomes);
    }
  }

  /** Makes a move, and tells whether the path goes on. */
  private boolean take(Move move, double rate, Outcomes outcomes) {
    if (move.event() != CompiledTransition.NO_EVENT) {
      outcomes.fire(move.event(), move.firstClass(), rate);
    }
    Outcome outcome = stepper.apply(move);
    steps++;
    if (outcomes.watches(outcome)) {
      outcomes.watch(outcome, stepper.firing(), rate);
    }
    if (outcomes.endsWith(outcome, configuration)) {
      target.clear();
      outcomes.reach(target, rate);
      return false;
    }
    return true;
  }
}
