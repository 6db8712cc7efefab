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
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;
import org.macaw.composition.internal.exact.ExactSolver;

/** Chooses among the whole chain, views of the whole system, and a submodel for each layer. */
final class Strategy {
  /** A view keeps the states of all servers, so it grows exponentially with their number. */
  private static final int MOST_SERVERS_IN_VIEWS = 6;

  private static final Duration EFFORT_FOR_WHOLE_CHAIN = Duration.ofSeconds(1);

  /** For one level of views, when simulation is waiting. The work is counted, and not timed. */
  private static final double SECONDS_FOR_VIEWS = 1.5;

  /** Views that hide no classes save only the order of queues, which is seldom enough. */
  private static final double SECONDS_FOR_VIEWS_WITHOUT_CLASSES = 0.4;

  /** If the local views had more states than this, the whole chain is out of reach. */
  private static final long FEW_STATES = 20_000;

  /** With fewer parts than this, a local view would be most of the whole chain. */
  private static final int FEWEST_PARTS = 6;

  private final CheckedModel model;
  private final Options options;
  private final boolean afterExact;
  private final @Nullable SharedViews shared;
  private final List<Answer> answers = new ArrayList<>();
  private final List<SolveException> failures = new ArrayList<>();
  private @Nullable ExplainedResult wholeChain;
  private @Nullable String obstacle;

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
    LayeredSystem.of(model.components(), cause -> strategy.obstacle = cause)
        .ifPresentOrElse(strategy::solveLayered, strategy::solveOther);
    if (strategy.wholeChain != null) {
      return strategy.wholeChain;
    }
    Answer best = strategy.answers.stream().min(Answer.BEST_FIRST).orElseThrow(strategy::failure);
    return new ExplainedResult(
        best.report(Result.builder("mac", Accuracy.APPROXIMATE), options.precision()),
        best.explanation());
  }

  private void solveOther() {
    tryLocalViews();
    // A model small enough for an exact answer gets one, if the local views have fallen short.
    if (!answers.isEmpty()
        && (afterExact
            || answers.get(0).suffices(options.precision())
            || answers.get(0).states() > FEW_STATES)) {
      return;
    }
    if (afterExact && looksOpen()) {
      failures.add(
          new SolveException(
              SolveException.Reason.LIMIT, "its views cannot hold a queue without end"));
      return;
    }
    if (!afterExact && !hasVeryManyParts() && (!hasClasses() || looksOpen())) {
      tryWholeChain(ExactSolver.within(EFFORT_FOR_WHOLE_CHAIN));
    }
    // Views that hide classes keep all parts whole, which is no use where many parts are the
    // trouble.
    if (wholeChain == null && (hasClasses() || !hasVeryManyParts())) {
      tryViews(Budget.FIRST);
    }
  }

  private void solveLayered(LayeredSystem layers) {
    long clients =
        layers.pools().stream().filter(pool -> pool.kind() == MemberPool.Kind.CLIENTS).count();
    long servers = layers.pools().size() - clients;
    // With one kind of request from each class at one server, views stay small at any population.
    boolean plain = servers <= 1 && layers.routines().size() <= 2 * clients;
    if (servers <= MOST_SERVERS_IN_VIEWS && layers.isBounded()) {
      tryViews(plain ? Budget.FIRST : Budget.BESIDE_LAYERS);
    } else if (servers <= MOST_SERVERS_IN_VIEWS && !afterExact) {
      tryWholeChain(ExactSolver.within(EFFORT_FOR_WHOLE_CHAIN));
    }
    if (wholeChain == null
        && (answers.isEmpty() || (!plain && !answers.get(0).suffices(options.precision())))) {
      attempt(
          () ->
              answers.add(
                  Answer.of(
                      model.measures(),
                      new LayeredSolution(layers, model.measures(), options.monitor()))));
      if (answers.stream().noneMatch(answer -> answer.suffices(options.precision()))) {
        tryLocalViews();
      }
    }
  }

  private void tryLocalViews() {
    if (LocalApproximation.changingParts(model.components()) >= FEWEST_PARTS) {
      attempt(
          () ->
              answers.add(
                  Answer.of(model.measures(), LocalApproximation.of(model, options, shared))));
    }
  }

  private boolean hasVeryManyParts() {
    return LocalApproximation.changingParts(model.components()) > 2 * MOST_SERVERS_IN_VIEWS;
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

  private void tryViews(Budget largest) {
    double seconds = hasClasses() ? SECONDS_FOR_VIEWS : SECONDS_FOR_VIEWS_WITHOUT_CLASSES;
    Budget most = afterExact ? largest.within(seconds) : largest;
    attempt(
        () -> {
          ViewApproximation approximation = new ViewApproximation(model, options, most);
          answers.add(Answer.of(model.measures(), approximation));
          if (!hasClasses() && !approximation.top().views().forgetsOrder()) {
            // These views are exact, so the whole chain is no larger than they are.
            tryWholeChain(new ExactSolver());
          }
        });
  }

  private void tryWholeChain(ExactSolver solver) {
    attempt(() -> wholeChain = WholeChain.solve(solver, model, options));
  }

  /** Returns the last failure. A failure of size also says why the model is not layered. */
  private SolveException failure() {
    SolveException last = Iterables.getLast(failures);
    return obstacle == null || last.reason() != SolveException.Reason.LIMIT
        ? last
        : new SolveException(
            last.reason(),
            "mac cannot solve this model in layers, since "
                + obstacle
                + "; and "
                + last.getMessage());
  }

  private void attempt(Runnable method) {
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
