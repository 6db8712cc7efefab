package org.macaw.composition.internal.simulation;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.Residents;
import org.macaw.composition.internal.state.Transplant;

/**
 * Draws starting states from the long run of another model, for one stream. They are read at random
 * times off one path after its warm-up, and so depend on each other but not on other streams. If
 * the long run may depend on chance, each has a path of its own.
 */
final class SteadyStarts {
  private static final int EVENTS_APART = 50;
  private static final int EVENTS_APART_PER_MEMBER = 4;

  /** What the streams share. */
  record Plan(Rules rules, Transplant transplant, double warmUp, double spacing, boolean restarts) {
    /** Finds the warm-up by a simulation, which fails if the model has no long run. */
    static Plan of(CheckedModel before, CheckedModel model, Options options) {
      Transplant transplant = new Transplant(before.components(), model.components());
      Rules rules = Rules.of(before.components());
      EventBudget usual = EventBudget.of(options.precision(), rules.members());
      // A longer run shows a smaller drift, and a finer precision needs that.
      long least =
          (long) Math.min(usual.least() * 0.1 / options.precision(), (double) usual.patience());
      SimulationSample sample =
          Experiment.withoutMeasures(
              before,
              options,
              new EventBudget(Math.max(least, usual.least()), usual.patience(), usual.most()));
      double length = sample.horizon().length();
      double eventsPerPath = (double) sample.census().moves() / sample.census().paths();
      double apart = EVENTS_APART + (double) EVENTS_APART_PER_MEMBER * rules.members();
      return new Plan(
          rules,
          transplant,
          length,
          length * Math.min(1, apart / eventsPerPath),
          sample.isRestarted());
    }
  }

  private final Plan plan;
  private final RandomGenerator random;
  private final WorkMeter meter;
  private @Nullable SamplePath path;

  SteadyStarts(Plan plan, RandomGenerator random, WorkMeter meter) {
    this.plan = plan;
    this.random = random;
    this.meter = meter;
  }

  /** Returns a path of the model being solved from the next start, unless the work runs out. */
  Optional<SamplePath> next(Rules rules) {
    if (path == null || plan.restarts()) {
      path = new SamplePath(plan.rules(), random);
      meter.bookStart(plan.rules());
    }
    double until = Math.max(path.now(), plan.warmUp()) + plan.spacing() * random.nextExponential();
    if (!meter.advance(path, until, PathListener.NONE)) {
      return Optional.empty();
    }
    Configuration state = path.configuration();
    refuseFixedDelays(state);
    return Optional.of(
        new SamplePath(
            rules,
            random,
            into -> {
              plan.transplant().copy(state, into);
              refuseFixedDelays(into);
            }));
  }

  private static void refuseFixedDelays(Configuration state) {
    for (Residents group : state.occupied()) {
      if (group.local().mayHaveFixedDelay()) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            "a start from the long run cannot carry over the fixed delay (scv 0) of "
                + Descriptions.of(state.rules(), group.local())
                + "; use a small scv such as 0.1");
      }
    }
  }
}
