package org.macaw.aggregation.internal.solvers;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.macaw.aggregation.internal.layers.Layers;
import org.macaw.aggregation.internal.layers.Pool;
import org.macaw.aggregation.internal.levels.Approximation;
import org.macaw.aggregation.internal.levels.Budget;
import org.macaw.aggregation.internal.submodels.LayeredSolution;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;

/** Chooses between views of the whole system and a submodel for each of its layers. */
final class Strategy {
  /** A view keeps the states of all servers, so it grows exponentially with their number. */
  private static final int MOST_SERVERS_IN_VIEWS = 6;

  private final CheckedModel model;
  private final Options options;
  private final List<Answer> answers = new ArrayList<>();
  private final List<SolveException> failures = new ArrayList<>();

  private Strategy(CheckedModel model, Options options) {
    this.model = model;
    this.options = options;
  }

  static Answer solve(CheckedModel model, Options options) {
    Strategy strategy = new Strategy(model, options);
    Layers.of(model.components())
        .ifPresentOrElse(strategy::solveLayered, () -> strategy.tryViews(Budget.FIRST));
    return strategy.answers.stream()
        .min(Answer.BEST_FIRST)
        .orElseThrow(() -> Iterables.getLast(strategy.failures));
  }

  private void solveLayered(Layers layers) {
    long clients = layers.pools().stream().filter(pool -> pool.kind() == Pool.Kind.CLIENTS).count();
    long servers = layers.pools().size() - clients;
    // With one kind of request from each class at one server, views stay small at any population.
    boolean plain = servers <= 1 && layers.routines().size() <= 2 * clients;
    if (servers <= MOST_SERVERS_IN_VIEWS && layers.isBounded()) {
      tryViews(plain ? Budget.FIRST : Budget.BESIDE_LAYERS);
    }
    if (answers.isEmpty() || (!plain && !answers.get(0).suffices(options.precision()))) {
      attempt(
          () ->
              Answer.of(
                  model.measures(),
                  new LayeredSolution(layers, model.measures(), options.monitor())));
    }
  }

  private void tryViews(Budget most) {
    attempt(() -> Answer.of(model.measures(), new Approximation(model, options, most)));
  }

  private void attempt(Supplier<Answer> method) {
    try {
      answers.add(method.get());
    } catch (SolveException failure) {
      if (failure.reason() == SolveException.Reason.UNSTABLE) {
        throw failure;
      }
      failures.add(failure);
    }
  }
}
