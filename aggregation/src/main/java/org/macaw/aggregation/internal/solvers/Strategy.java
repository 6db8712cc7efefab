package org.macaw.aggregation.internal.solvers;

import com.google.common.collect.Iterables;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.layers.LayeredSystem;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.aggregation.internal.levels.Budget;
import org.macaw.aggregation.internal.levels.ViewApproximation;
import org.macaw.aggregation.internal.local.LocalApproximation;
import org.macaw.aggregation.internal.local.SharedViews;
import org.macaw.aggregation.internal.submodels.LayeredSolution;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/**
 * Chooses among the whole chain, counted views, local views and a submodel for each layer. It tries
 * the cheap ones first, and keeps the answer with the least estimated error. Its seconds are
 * counted work, and no clock is read.
 */
final class Strategy {
  /** A counted view keeps all servers, so it grows exponentially with their number. */
  private static final int MOST_SERVERS_IN_VIEWS = 6;

  /** With fewer parts than this, a local view would be most of the whole chain. */
  private static final int FEWEST_PARTS = 6;

  private static final Duration EFFORT_FOR_WHOLE_CHAIN = Duration.ofSeconds(1);

  /** Enough to find that a chain is so small that an approximation would save nothing. */
  private static final Duration EFFORT_FOR_SMALL_CHAIN = Duration.ofMillis(100);

  /** Layers are at their worst with so few users, and the whole chain is then often in reach. */
  private static final int FEW_USERS = 6;

  private static final Duration EFFORT_FOR_FEW_USERS = Duration.ofSeconds(5);

  /** If the local views had more states than this, the whole chain is out of reach. */
  private static final long FEW_STATES = 20_000;

  /** With a typical error above this, layers are worth some seconds of larger views. */
  private static final double POOR_ERROR = 0.1;

  /** What may be spent in vain when simulation is waiting. */
  private static final double SECONDS_BEFORE_SIMULATION = 1;

  /** Classes at one server get more: their views seldom fall short, and they simulate slowly. */
  private static final double SECONDS_FOR_ONE_SERVER = 10;

  private static final double SECONDS_FOR_LAYERS = 60;

  private final CheckedModel model;
  private final Options options;
  private final boolean afterExact;
  private final @Nullable SharedViews shared;
  private final List<Answer> answers = new ArrayList<>();
  private final List<SolveException> failures = new ArrayList<>();
  private @Nullable ExplainedResult wholeChain;
  private @Nullable String obstacle;

  /** The most states that an attempt at the whole chain has found. */
  private long chainStates;

  private Strategy(
      CheckedModel model, Options options, boolean afterExact, @Nullable SharedViews shared) {
    this.shared = shared;
    this.afterExact = afterExact;
    this.model = model;
    this.options = options;
  }

  static ExplainedResult solve(
      CheckedModel model, Options options, boolean afterExact, @Nullable SharedViews shared) {
    Strategy strategy = new Strategy(model, options, afterExact, shared);
    if (model.measures().hasTimes()) {
      strategy.solveTimes();
    } else {
      LayeredSystem.of(model.components(), cause -> strategy.obstacle = cause)
          .ifPresentOrElse(strategy::solveLayered, strategy::solveOther);
    }
    if (strategy.wholeChain != null) {
      return strategy.wholeChain;
    }
    Answer best = strategy.answers.stream().min(Answer.BEST_FIRST).orElseThrow(strategy::failure);
    return new ExplainedResult(
        best.report(Result.builder("mac", Accuracy.APPROXIMATE), options.precision()),
        best.explanation(),
        best.errors());
  }

  /** Layers give no distributions, and views give only those of stays in a bounded model. */
  private void solveTimes() {
    Measures measures = model.measures();
    String cause;
    if (!TimeQuestion.all(measures).stream()
        .allMatch(question -> question.time() instanceof Time.Stay)) {
      cause = "views follow only stays in the long run";
      tryWholeChain(EFFORT_FOR_WHOLE_CHAIN);
    } else if (looksOpen()) {
      cause = "the views that follow a stay cannot hold a queue without end";
      tryWholeChain(EFFORT_FOR_WHOLE_CHAIN);
    } else {
      cause = solveStays();
    }
    if (wholeChain == null && answers.isEmpty()) {
      throw new SolveException(
          SolveException.Reason.NOT_APPLICABLE,
          "mac cannot give "
              + Wording.some(measures.shownKeys(measures.readingTimes().stream()))
              + ": "
              + cause
              + (cause.contains("simulate") ? "" : "; use exact or simulate"));
    }
  }

  /** Returns why the last views failed, if any did. */
  private String solveStays() {
    if (!hasClasses() && !hasVeryManyParts()) {
      tryWholeChain(EFFORT_FOR_WHOLE_CHAIN);
    }
    tryLocalViews();
    if (!hasVeryManyParts() && (hasClasses() || answers.isEmpty())) {
      boolean small = parts() < FEWEST_PARTS;
      tryViews(
          small ? Budget.FIRST : Budget.BESIDE_OTHERS,
          small && hasClasses() ? SECONDS_FOR_ONE_SERVER : SECONDS_BEFORE_SIMULATION / 2);
    }
    String cause =
        failures.isEmpty() ? "" : String.valueOf(Iterables.getLast(failures).getMessage());
    if (answers.isEmpty() && hasClasses() && !hasVeryManyParts()) {
      tryWholeChain(EFFORT_FOR_WHOLE_CHAIN);
    }
    return cause;
  }

  private void solveOther() {
    boolean manyParts = parts() >= FEWEST_PARTS;
    boolean countable = hasClasses() && !looksOpen();
    if (manyParts && !hasVeryManyParts()) {
      tryWholeChain(EFFORT_FOR_SMALL_CHAIN);
      if (countable) {
        tryViews(Budget.BESIDE_OTHERS, SECONDS_BEFORE_SIMULATION / 2);
      }
    }
    tryLocalViews();
    if (afterExact && looksOpen()) {
      failures.add(
          new SolveException(
              SolveException.Reason.LIMIT, "its views cannot hold a queue without end"));
      return;
    } else if (afterExact && manyParts) {
      return;
    }
    boolean wide =
        hasVeryManyParts() || answers.stream().anyMatch(answer -> answer.states() > FEW_STATES);
    if (!countable && !wide) {
      tryWholeChain(EFFORT_FOR_WHOLE_CHAIN);
    }
    // Counted views keep all parts whole, which is no use where many parts are the trouble.
    if (hasClasses() ? answers.isEmpty() || !hasVeryManyParts() : answers.isEmpty() && !wide) {
      Budget budget =
          looksOpen() ? Budget.FIRST.within(2 * SECONDS_BEFORE_SIMULATION) : Budget.FIRST;
      tryViews(viewsAreHopeless() ? Budget.NONE : budget, SECONDS_BEFORE_SIMULATION);
    }
  }

  /**
   * With no classes and no order to forget, a view is the chain, which may have proved too large.
   */
  private boolean viewsAreHopeless() {
    return !hasClasses()
        && model.components().queues().stream()
            .flatMap(queue -> queue.ports().stream())
            .allMatch(port -> port.fields().isEmpty())
        && (afterExact ? options.maxStates().isEmpty() : chainStates > Budget.FIRST.nodes());
  }

  private void solveLayered(LayeredSystem layers) {
    long clients =
        layers.pools().stream().filter(pool -> pool.kind() == MemberPool.Kind.CLIENTS).count();
    long servers = layers.pools().size() - clients;
    boolean few = servers <= MOST_SERVERS_IN_VIEWS;
    // With one kind of request from each class at one server, views stay small at any population.
    if (servers <= 1 && layers.routines().size() <= 2 * clients && layers.isBounded()) {
      tryViews(Budget.FIRST, hasClasses() ? SECONDS_FOR_ONE_SERVER : SECONDS_BEFORE_SIMULATION);
      if (answers.isEmpty()) {
        tryLayers(layers);
      }
      return;
    }
    if (few && layers.isBounded()) {
      tryViews(Budget.BESIDE_OTHERS, SECONDS_BEFORE_SIMULATION / 2);
    } else if (few) {
      tryWholeChain(EFFORT_FOR_WHOLE_CHAIN);
    }
    tryLayers(layers);
    // Layers are poor where few users meet along several paths, as when a task shares a processor
    // with those that it calls. Only a view that holds all those tasks sees them take turns.
    if (isPoor() && layers.isBounded()) {
      long users =
          layers.pools().stream()
              .filter(pool -> pool.kind() == MemberPool.Kind.CLIENTS)
              .mapToLong(MemberPool::size)
              .sum();
      if (few || users <= FEW_USERS) {
        tryWholeChain(users <= FEW_USERS ? EFFORT_FOR_FEW_USERS : EFFORT_FOR_WHOLE_CHAIN);
      }
    }
    tryLocalViews();
    if (isPoor() && few && layers.isBounded() && !afterExact) {
      tryViews(Budget.FIRST, 0);
    }
  }

  private boolean isSolved() {
    return wholeChain != null
        || answers.stream().anyMatch(answer -> answer.suffices(options.precision()));
  }

  private boolean isPoor() {
    return answers.stream().allMatch(answer -> answer.typicalError() > POOR_ERROR);
  }

  private void tryLayers(LayeredSystem layers) {
    double seconds = afterExact ? SECONDS_BEFORE_SIMULATION / 2 : SECONDS_FOR_LAYERS;
    attempt(
        () ->
            answers.add(
                Answer.of(
                    model.measures(),
                    new LayeredSolution(layers, model.measures(), seconds, options.monitor()))));
  }

  private long parts() {
    return LocalApproximation.changingParts(model.components());
  }

  private void tryLocalViews() {
    if (parts() >= FEWEST_PARTS) {
      attempt(
          () ->
              answers.add(
                  Answer.of(
                      model.measures(),
                      LocalApproximation.of(
                          model,
                          options,
                          shared,
                          afterExact ? SECONDS_BEFORE_SIMULATION / 2 : 1))));
    }
  }

  private boolean hasVeryManyParts() {
    return parts() > 2 * MOST_SERVERS_IN_VIEWS;
  }

  private boolean hasClasses() {
    return model.components().automata().stream()
        .anyMatch(
            automaton ->
                automaton.reservoir() == Automaton.BOUNDED
                    && automaton.classes().stream().filter(members -> members.size() > 0).count()
                        > 1);
  }

  /**
   * Tells whether members come without end, or put plain numbers in a queue without a capacity.
   * Views are never cut, so they would only grow until they are refused.
   */
  private boolean looksOpen() {
    Set<Integer> puts =
        model.components().queues().stream()
            .filter(queue -> queue.capacity() == Queue.UNLIMITED)
            .flatMap(queue -> queue.ports().stream())
            .filter(port -> port.operation() == Queue.Operation.PUT)
            .map(Queue.Port::event)
            .collect(Collectors.toSet());
    Predicate<Transition> sends =
        transition ->
            transition.event() != null
                && puts.contains(transition.event().event())
                && transition.event().arguments().stream()
                    .noneMatch(Argument.Name.class::isInstance);
    return model.components().automata().stream()
        .anyMatch(
            automaton ->
                automaton.reservoir() != Automaton.BOUNDED
                    || automaton.transitions().stream().anyMatch(sends));
  }

  /** Takes the seconds that they may have when simulation is waiting. */
  private void tryViews(Budget largest, double seconds) {
    Budget most = afterExact ? largest.within(seconds) : largest;
    attempt(
        () -> {
          ViewApproximation approximation = new ViewApproximation(model, options, most);
          answers.add(Answer.of(model.measures(), approximation));
          if (!hasClasses()
              && !model.measures().hasTimes()
              && !approximation.top().views().forgetsOrder()) {
            // These views are exact, so the whole chain is no larger than they are.
            wholeChain = WholeChain.solve(new ExactSolver(), model, options);
          }
        });
  }

  private void tryWholeChain(Duration effort) {
    if (!afterExact) {
      Options counting =
          options.withMonitor(
              (stage, done) -> {
                options.monitor().progress(stage, done);
                chainStates = Math.max(chainStates, stage.equals("states") ? done : 0);
              });
      attempt(() -> wholeChain = WholeChain.solve(ExactSolver.within(effort), model, counting));
    }
  }

  /** Returns the last failure. A failure of size also says why the model is not layered. */
  private SolveException failure() {
    SolveException last = Iterables.getLast(failures);
    String cause =
        model
            .commentary()
            .obstacleToLayers()
            .orElse(last.reason() == SolveException.Reason.LIMIT ? obstacle : null);
    return cause == null
        ? last
        : new SolveException(
            last.reason(),
            "mac cannot solve this model in layers, since " + cause + "; and " + last.getMessage());
  }

  /** Runs a method, unless an earlier one has done all that was asked. */
  private void attempt(Runnable method) {
    if (isSolved()) {
      return;
    }
    try {
      method.run();
    } catch (SolveException failure) {
      if (failure.reason() == SolveException.Reason.UNSTABLE) {
        throw failure;
      }
      failures.add(failure);
    }
  }
}
