package org.macaw.engine.internal.search;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import org.macaw.automata.Model;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/**
 * Solves settings until all that could beat the best one are ruled out, probes some of those, and
 * then searches a finer lattice around the best if there is one.
 */
public final class Searcher {
  private static final int LATTICE_SIZE = 20_000;

  /** The size of a lattice whose every setting needs its model checked. */
  private static final int SMALL_LATTICE_SIZE = 1_000;

  private static final int PROBES_PER_PARAMETER = 2;

  /** After so many failures, and nothing else, the method is taken not to apply. */
  private static final int MOST_FAILURES = 5;

  /** A wrong setting costs no solve, so this many count as one. */
  private static final int WRONG_PER_SOLVE = 10;

  private final SearchQuestion question;
  private final Evaluations evaluations;
  private final int mostSolves;
  private final Set<List<Long>> completed = new HashSet<>();
  private final List<Frontier> rounds = new ArrayList<>();
  private int probes;

  public Searcher(
      SearchQuestion question,
      BiFunction<Model, Options, Result> solver,
      Options options,
      int mostSolves) {
    this.question = question;
    this.mostSolves = mostSolves;
    evaluations = new Evaluations(question, solver, options);
  }

  /**
   * Searches, and solves the winner for some measures, or all if none is named.
   *
   * @throws SolveException if no setting could be solved, and not because of overload
   */
  public Conclusion run(List<String> measures) {
    while (true) {
      boolean derived = question.readsDerivedParameters();
      searchRounds(
          new SettingLattice(question.scales, derived ? SMALL_LATTICE_SIZE : LATTICE_SIZE));
      Optional<Evaluation> best = evaluations.best();
      if (best.isPresent() && completed.add(best.get().setting())) {
        evaluations.complete(best.get(), measures);
      }
      // The finer solve can overturn the winner, and a model can show that the costs were wrong.
      if (derived == question.readsDerivedParameters()
          && best.map(Evaluation::setting).equals(evaluations.best().map(Evaluation::setting))) {
        return new Conclusion(question, evaluations, rounds);
      }
    }
  }

  private void searchRounds(SettingLattice whole) {
    rounds.clear();
    for (SettingLattice lattice = whole; ; ) {
      rounds.add(search(lattice));
      Optional<Evaluation> nearest = evaluations.nearest();
      if (!lattice.isCoarse()
          || nearest.isEmpty()
          || !Iterables.getLast(rounds).open.isEmpty()
          || isLostInNoise(nearest.get())) {
        return;
      }
      lattice = lattice.around(nearest.get().setting());
    }
  }

  private Frontier search(SettingLattice lattice) {
    double[] costs = new double[lattice.size];
    Arrays.setAll(costs, point -> question.knownCost(lattice.setting(point)));
    NextSetting next = new NextSetting(question);
    while (true) {
      Frontier frontier = new Frontier(question, lattice, costs, evaluations);
      if (isExhausted()) {
        return frontier;
      }
      Optional<Evaluation> rival = coarseRival(frontier);
      if (rival.isPresent()) {
        evaluations.tighten(rival.get());
        continue;
      }
      OptionalInt point = rounds.isEmpty() ? frontier.unsurveyed() : OptionalInt.empty();
      if (point.isEmpty()) {
        point = frontier.open.isEmpty() ? check(frontier) : OptionalInt.of(next.choose(frontier));
      }
      if (point.isEmpty()) {
        return frontier;
      }
      evaluations.add(lattice.setting(point.getAsInt()));
      requireProgress();
    }
  }

  /** Returns a ruled-out point that is solved all the same: the next cheaper one, or a probe. */
  private OptionalInt check(Frontier frontier) {
    if (frontier.ruledOut.isEmpty()) {
      return OptionalInt.empty();
    }
    if (frontier.best != null && !question.costNeedsSolving()) {
      double bar = frontier.best.cost().value();
      int next =
          frontier.ruledOut.stream()
              .boxed()
              .max(Comparator.comparingDouble(point -> frontier.costs[point]))
              .orElseThrow();
      if (evaluations.all().stream()
          .mapToDouble(one -> question.knownCost(one.setting()))
          .noneMatch(cost -> cost >= frontier.costs[next] && cost < bar)) {
        return OptionalInt.of(next);
      }
    }
    BitSet doubtful = (BitSet) frontier.ruledOut.clone();
    doubtful.andNot(frontier.overloaded);
    return !doubtful.isEmpty() && probes++ < PROBES_PER_PARAMETER * question.scales.size()
        ? OptionalInt.of(NextSetting.furthest(frontier, doubtful))
        : OptionalInt.empty();
  }

  /** Returns a setting that is too coarse to tell whether its objective is the best. */
  private Optional<Evaluation> coarseRival(Frontier frontier) {
    Evaluation best = frontier.best;
    if (best == null || !question.costNeedsSolving()) {
      return Optional.empty();
    }
    List<Evaluation> rivals =
        evaluations.all().stream()
            .filter(one -> one.meetsGoals() && one.cost().overlaps(best.cost()))
            .toList();
    return rivals.stream()
        .filter(one -> rivals.size() > 1 && evaluations.isCoarse(one))
        .findFirst();
  }

  /** Finer steps of a continuous range would only follow the random numbers. */
  private boolean isLostInNoise(Evaluation nearest) {
    return question.scales.stream().allMatch(scale -> scale.continuous)
        && Objects.requireNonNull(nearest.result()).accuracy() == Accuracy.STATISTICAL
        && !nearest.isCertain(1);
  }

  private boolean isExhausted() {
    return evaluations.solves() >= mostSolves
        || evaluations.all().size() / WRONG_PER_SOLVE >= mostSolves;
  }

  private void requireProgress() {
    List<Evaluation> valid = evaluations.all().stream().filter(one -> !one.isInvalid()).toList();
    if (valid.size() >= MOST_FAILURES && valid.stream().allMatch(Evaluation::isUnsolved)) {
      throw Conclusion.nothingSolved(valid.get(0));
    }
  }
}
