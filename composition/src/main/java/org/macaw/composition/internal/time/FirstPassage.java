package org.macaw.composition.internal.time;

import java.util.Arrays;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.problem.ModelException;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The time from the start until a condition first holds. Only the states before that are built. If
 * they have no end, ever more of them are, until almost no path leaves them and no value moves.
 */
public final class FirstPassage implements PassageChain.Passage {
  private static final int FIRST_HEIGHT = 32;

  /** The chance that a path may leave the states built, and the change that a value may show. */
  private static final double MOST_ESCAPING = 1e-10;

  private static final double MOST_CHANGE = 1e-8;

  private final TimeQuestion question;
  private final Walker walker;
  private final Formula goal;
  private final Options options;

  FirstPassage(TimeQuestion question, Walker walker, Options options) {
    this.question = question;
    this.walker = walker;
    this.options = options;
    goal = walker.rules().compile(((Time.Until) question.time()).goal());
  }

  /** Writes the answers among the model's statistics, and returns the distribution. */
  PhaseType solve(double[] statistics) {
    Configuration start = new Configuration(walker.rules());
    start.reset();
    PackedState packed = new PackedState();
    if (!holds(start)) {
      new StateCodec(start).pack(packed);
    }
    int lowest = packed.length() == 0 ? 0 : walker.position(packed).total();
    for (long height = FIRST_HEIGHT; ; height *= 2) {
      long highest = lowest + height;
      PassageChain chain =
          new PassageChain(
              question.name(), walker, this, options.maxStates().orElse(Long.MAX_VALUE));

      chain.begin(packed, 1);
      RateMatrix rates = chain.explore(state -> walker.position(state).total() <= highest);
      PhaseType time =
          new PhaseType(rates, chain.weights(), Double.POSITIVE_INFINITY, options.monitor());
      boolean whole = Arrays.stream(chain.escapes()).allMatch(rate -> rate == 0);
      if (whole || escaping(rates, chain) <= MOST_ESCAPING) {
        double[] before = statistics.clone();
        question.answer(time::value, statistics);
        if (whole
            || question.statistics().stream().allMatch(s -> agree(before[s], statistics[s]))) {
          return time;
        }
      }
    }
  }

  /** Returns the chance that a path leaves the states built before the time ends. */
  private double escaping(RateMatrix rates, PassageChain chain) {
    double[] escapes = chain.escapes();
    int escaped = rates.states();
    RateMatrix.Builder race = new RateMatrix.Builder();
    for (int state = 0; state < escaped; state++) {
      for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
        double away = rates.target(e) == PhaseType.ENDED ? escapes[state] : 0;
        race.add(rates.target(e), Math.max(0, rates.rate(e) - away));
      }
      race.add(escaped, escapes[state]);
      race.endRow();
    }
    race.endRow();
    return Numerics.longRun(
            race.build(),
            chain.weights(),
            found -> new double[] {found[escaped]},
            options.monitor())
        .probabilities()[escaped];
  }

  private static boolean agree(double one, double other) {
    return one == other || Math.abs(one - other) <= MOST_CHANGE * Math.min(one, other);
  }

  @Override
  public boolean endsWith(Outcome outcome, Configuration after) {
    return holds(after);
  }

  private boolean holds(Configuration state) {
    return holds(goal, question, state);
  }

  /** Tells whether the condition of a time holds in a state, given its compiled form. */
  public static boolean holds(Formula goal, TimeQuestion question, Configuration state) {
    double value = goal.value(state.cells());
    if (Double.isNaN(value)) {
      throw new ModelException(
          "the condition of "
              + question.name()
              + " has no value in the state: "
              + Descriptions.of(state),
          null);
    }
    return value != 0;
  }
}
