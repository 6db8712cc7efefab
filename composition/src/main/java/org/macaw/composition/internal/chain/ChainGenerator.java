package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.network.NetworkLowering;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.Options;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * Builds the chain of a model by breadth-first search from its start. In each round the cores
 * expand a range of states each, and their findings join the chain in order, so the states get the
 * same numbers on any number of cores.
 */
public final class ChainGenerator {
  private static final int STATES_BETWEEN_CHECKS = 1024;

  /** Measured in a JVM that has just started. */
  static final double WORK_PER_SECOND = 15e6;

  /** With less work than this in a batch, waking a thread costs more than it saves. */
  private static final double LEAST_BATCH_WORK = 4_000;

  /** Until this much is done, the JVM's compiler makes better use of another core. */
  private static final long WARM_UP_WORK = 8_000_000;

  /** This keeps a batch in the cache, and the checks of the limits frequent. */
  private static final double MOST_BATCH_WORK = 200_000;

  private final StateSpace states;
  private final List<Statistic> statistics;
  private final List<Batch> batches = new ArrayList<>();
  private final Observations observations;
  private final RateMatrix.Builder rates = new RateMatrix.Builder();
  private final SizeLimit limit;
  private final BurstLimit bursts;
  private final Monitor monitor;
  private final Optional<GrowthWatch> watch;
  private final double maxWork;
  private final LongToIntFunction threadsAfterWork;
  private int[] numbers = {};
  private OptionalInt deadlock = OptionalInt.empty();
  private int expanded;
  private long work;

  ChainGenerator(
      List<Statistic> statistics,
      Options options,
      double maxWork,
      LongToIntFunction threadsAfterWork,
      StateSpace states) {
    this.states = states;
    this.maxWork = maxWork;
    this.threadsAfterWork = threadsAfterWork;
    this.statistics = statistics;
    observations = new Observations(statistics);
    limit = new SizeLimit(states, options.maxStates(), maxWork);
    monitor = options.monitor();
    bursts = new BurstLimit(maxWork, monitor);
    // Whoever limits the states asks for the whole chain.
    watch =
        options.maxStates().isPresent()
            ? Optional.empty()
            : Optional.of(new GrowthWatch(states.rules(), maxWork / WORK_PER_SECOND, monitor));
  }

  /** Builds the chain, or fails when it breaks a rule, outgrows the limit or has no end. */
  public static Chain generate(CheckedModel model, Options options) {
    try {
      return build(model, options, Double.POSITIVE_INFINITY, Start.DECLARED);
    } catch (GrowthWatch.Endless endless) {
      throw new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          "the whole Markov chain is needed, and it seems to have no end: nothing bounds "
              + endless.getMessage()
              + ". Give it a capacity, or set --max-states if you know of a bound");
    }
  }

  /**
   * Builds the chain from some start, unless it seems to have no end. It also fails after the work
   * that takes about so many seconds.
   */
  public static Optional<Chain> ifFinite(
      CheckedModel model, Options options, double seconds, Start start) {
    try {
      return Optional.of(build(model, options, seconds, start));
    } catch (GrowthWatch.Endless endless) {
      return Optional.empty();
    }
  }

  private static Chain build(CheckedModel model, Options options, double seconds, Start start) {
    model.network().ifPresent(NetworkLowering::requireRules);
    Rules rules = Rules.of(model.components());
    StateStore store =
        FlatStates.isFlat(model.components()) ? new FlatStates(rules) : new PackedStates(rules);
    return of(new StateSpace(rules, store), model.measures().statistics(), options, seconds)
        .run(start);
  }

  static ChainGenerator of(
      StateSpace states, List<Statistic> statistics, Options options, double seconds) {
    // The count of work depends a little on the threads' race, and a limit's verdict must not.
    int cores = Double.isFinite(seconds) ? 1 : Runtime.getRuntime().availableProcessors();
    return new ChainGenerator(
        statistics,
        options,
        seconds * WORK_PER_SECOND,
        work -> work < WARM_UP_WORK ? 1 : cores,
        states);
  }

  Chain run(Start start) {
    double[] initial = settle(states, start, bursts);
    limit.checkStates();
    int nextCheck = 0;
    while (expanded < states.size()) {
      if (expanded >= nextCheck) {
        monitor.progress("states", states.size());
        limit.checkMemory(states.bytes() + observations.bytes(), rates);
        if (expanded > 0) {
          watch.ifPresent(growth -> growth.check(states.packed(states.size() - 1), states.size()));
        }
        nextCheck = expanded + STATES_BETWEEN_CHECKS;
      }
      round();
    }
    batches.clear();
    states.seal();
    observations.seal();
    return new Chain(states, rates.build(), initial, observations, deadlock);
  }

  private void round() {
    int known = states.size();
    int threads = threadsAfterWork.applyAsInt(work);
    double workPerState = expanded == 0 ? MOST_BATCH_WORK : 1 + (double) work / expanded;
    int count =
        (int) Math.min(known - expanded, Math.ceil(threads * MOST_BATCH_WORK / workPerState));
    int parts =
        (int)
            Math.max(
                1, Math.min(Math.min(threads, count), count * workPerState / LEAST_BATCH_WORK));
    while (batches.size() < parts) {
      batches.add(new Batch(states.explorer(statistics, bursts), statistics));
    }
    int first = expanded;
    if (parts == 1) {
      batches.get(0).explore(first, first + count, maxWork);
    } else {
      IntStream.range(0, parts)
          .parallel()
          .forEach(
              part ->
                  batches
                      .get(part)
                      .explore(
                          first + (int) ((long) count * part / parts),
                          first + (int) (count * (part + 1L) / parts),
                          maxWork));
    }
    for (int part = 0; part < parts; part++) {
      join(batches.get(part), known);
    }
    work = 0;
    for (Batch batch : batches) {
      work += batch.explorer.work();
    }
    limit.checkWork(work, expanded);
  }

  private void join(Batch batch, int known) {
    if (batch.failure instanceof RuleViolation violation) {
      throw located(
          violation,
          batch.explorer.configuration(),
          "\n  timed steps so far: " + states.pathTo(batch.next));
    } else if (batch.failure != null) {
      throw batch.failure;
    }
    numbers = IntArrays.grow(numbers, batch.parents.size());
    batch.explorer.store(numbers);
    for (int i = 0; i < batch.parents.size(); i++) {
      states.adopt(numbers[i], batch.parents.getInt(i));
    }
    limit.checkStates();
    batch.rows.renumber(known, numbers);
    Numerics.run(() -> rates.append(batch.rows));
    observations.addAll(batch.observations);
    if (batch.deadlock >= 0 && deadlock.isEmpty()) {
      deadlock = OptionalInt.of(batch.deadlock);
    }
    expanded = batch.next;
  }

  /** Stores the states that a chain starts in, and returns their probabilities. */
  static double[] settle(StateSpace states, Start start, BurstLimit limit) {
    Successors successors = new Successors(states.rules(), limit);
    DoubleArrayList initial = new DoubleArrayList();
    for (int i = 0; i < start.size(); i++) {
      double chance = start.probability(i);
      try {
        start.load(i, successors.configuration());
        successors.settle(
            new Outcomes() {
              @Override
              public void reach(PackedState state, double probability) {
                int number = states.addStart(state);
                initial.size(states.size());
                initial.elements()[number] += chance * probability;
              }

              @Override
              public void fire(int event, int firstClass, double rate) {}
            });
      } catch (RuleViolation violation) {
        throw located(violation, successors.configuration(), ", at the start");
      }
    }
    return initial.toDoubleArray();
  }

  static ModelException located(RuleViolation violation, Configuration state, String path) {
    return violation.with("\n  in the state: " + Descriptions.of(state) + path);
  }
}
