package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.Monitor;
import org.macaw.composition.Options;
import org.macaw.composition.internal.matrix.RateMatrix;
import org.macaw.composition.internal.rules.Descriptions;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.PackedState;
import org.macaw.composition.internal.rules.RuleViolation;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Scope;

/** Builds the chain of a model by breadth-first search from its start. */
public final class ChainGenerator {
  private static final int STATES_BETWEEN_CHECKS = 1024;

  /** A step costs this much, and one more for each byte of its state. */
  private static final int WORK_PER_STEP = 12;

  /** Measured in a JVM that has just started. */
  private static final double WORK_PER_SECOND = 8e6;

  private final StateSpace states;
  private final Successors successors;
  private final Observer observer;
  private final Observations observations;
  private final RateMatrix.Builder rates = new RateMatrix.Builder();
  private final SizeLimit limit;
  private final Monitor monitor;
  private final double[] values;
  private int source = -1;

  private ChainGenerator(CheckedModel model, Options options, double maxWork) {
    Rules rules = Rules.of(model.components());
    List<Statistic> statistics = model.measures().statistics();
    states = new StateSpace(rules);
    successors = new Successors(rules);
    observer = new Observer(rules, statistics);
    observations = new Observations(statistics);
    values = new double[statistics.size()];
    limit = new SizeLimit(states, options.maxStates(), maxWork);
    monitor = options.monitor();
  }

  /** Builds the chain, or fails when it breaks a rule or outgrows the limit. */
  public static Chain generate(CheckedModel model, Options options) {
    return generate(model, options, Double.POSITIVE_INFINITY);
  }

  /** Does the same, but also fails after the work that takes about so many seconds. */
  public static Chain generate(CheckedModel model, Options options, double seconds) {
    ChainGenerator generator = new ChainGenerator(model, options, seconds * WORK_PER_SECOND);
    try {
      return generator.run();
    } catch (RuleViolation violation) {
      throw violation.with(
          "\n  in the state: "
              + Descriptions.of(generator.successors.configuration())
              + (generator.source < 0
                  ? ", at the start"
                  : "\n  timed steps so far: " + generator.states.pathTo(generator.source)));
    }
  }

  private Chain run() {
    double[] initial = start();
    Scope scope = new Scope(successors.configuration());
    PackedState packed = new PackedState();
    Outcomes row = new Row();
    OptionalInt deadlock = OptionalInt.empty();
    for (source = 0; source < states.size(); source++) {
      states.load(source, packed);
      successors.load(packed);
      if (source % STATES_BETWEEN_CHECKS == 0) {
        monitor.progress("states", states.size());
        limit.checkMemory(states.bytes() + observations.bytes(), rates.transitions());
        limit.checkQueues(successors.configuration());
      }
      Arrays.fill(values, 0);
      observer.observe(scope, values);
      if (!successors.expand(packed, row) && deadlock.isEmpty()) {
        deadlock = OptionalInt.of(source);
      }
      rates.endRow();
      observations.add(values);
      limit.checkStates();
    }
    states.seal();
    observations.seal();
    return new Chain(states, rates.build(), initial, observations, deadlock);
  }

  private double[] start() {
    DoubleArrayList initial = new DoubleArrayList();
    successors.start(
        new Outcomes() {
          @Override
          public void reach(PackedState state, double probability) {
            // Each tangible state comes once here, and so gets the next number.
            states.add(state, source);
            initial.add(probability);
          }

          @Override
          public void fire(int event, int firstClass, double rate) {}
        });
    return initial.toDoubleArray();
  }

  private final class Row implements Outcomes {
    private long steps;
    private long work;

    @Override
    public void reach(PackedState state, double rate) {
      work += (successors.steps() - steps) * (WORK_PER_STEP + state.length());
      steps = successors.steps();
      limit.checkWork(work);
      rates.add(states.add(state, source), rate);
    }

    @Override
    public void fire(int event, int firstClass, double rate) {
      observer.count(event, firstClass, rate, values);
    }
  }
}
