package org.macaw.engine.internal.search;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.macaw.automata.Model;
import org.macaw.automata.internal.check.goals.Bounds;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;
import org.macaw.automata.result.Result;
import org.macaw.composition.Options;

/** Solves the settings of a search no more finely than their verdicts need, and keeps them. */
final class Evaluations {
  private static final double FIRST_PRECISION = 0.15;
  private static final double LEAST_TIGHTENING = 2.5;

  /** An estimated error is no bound, so a coarse verdict needs this much more room. */
  private static final double COARSE_CAUTION = 2;

  private final SearchQuestion question;
  private final BiFunction<Model, Options, Result> solver;
  private final Options options;
  private final Map<List<Long>, Evaluation> all = new LinkedHashMap<>();
  private final AtomicInteger solves = new AtomicInteger();

  Evaluations(SearchQuestion question, BiFunction<Model, Options, Result> solver, Options options) {
    this.question = question;
    this.solver = solver;
    this.options =
        options.withMonitor((stage, done) -> options.monitor().progress("solves", solves.get()));
  }

  /** Returns the settings in the order in which they were first tried. */
  Collection<Evaluation> all() {
    return all.values();
  }

  int solves() {
    return solves.get();
  }

  /** Returns the cheapest setting that meets the goals. Among equals it has the most slack. */
  Optional<Evaluation> best() {
    return all().stream()
        .filter(Evaluation::meetsGoals)
        .min(
            Comparator.<Evaluation>comparingDouble(one -> one.cost().value())
                .thenComparingDouble(one -> -one.slack()));
  }

  /** Returns the best setting, or else the one that misses its goals by least. */
  Optional<Evaluation> nearest() {
    return best()
        .or(
            () ->
                all().stream()
                    .filter(one -> one.result() != null)
                    .max(Comparator.comparingDouble(Evaluation::slack)));
  }

  /** Solves a setting for the measures that are read, and again while its verdict is open. */
  void add(List<Long> setting) {
    Evaluation found = solve(setting, Math.max(FIRST_PRECISION, options.precision()));
    while (isCoarse(found) && !found.isCertain(COARSE_CAUTION)) {
      double enough = Math.abs(found.slack()) / (2 * COARSE_CAUTION);
      double finer = Math.min(found.precision() / LEAST_TIGHTENING, enough);
      found =
          orElse(
              found,
              solve(
                  setting,
                  finer > LEAST_TIGHTENING * options.precision() ? finer : options.precision()));
    }
    all.put(setting, found);
  }

  boolean isCoarse(Evaluation evaluation) {
    return evaluation.precision() > options.precision();
  }

  /** Solves a setting again, at the full precision. */
  void tighten(Evaluation coarse) {
    all.put(coarse.setting(), orElse(coarse, solve(coarse.setting(), options.precision())));
  }

  /** Solves a setting for some further measures, or all, and at the full precision. */
  void complete(Evaluation best, List<String> measures) {
    List<Long> setting = best.setting();
    CheckedModel model = question.model(setting);
    Set<String> wanted =
        Sets.union(ImmutableSet.copyOf(measures), question.measuresRead(setting, model));
    CheckedModel shown = measures.isEmpty() ? model : model.select(wanted);
    if (isCoarse(best)
        || Objects.requireNonNull(best.result()).estimates().size() < shown.measureKeys().size()) {
      all.put(setting, orElse(best, solve(setting, options.precision(), whole -> shown)));
    }
  }

  private Evaluation solve(List<Long> setting, double precision) {
    return solve(
        setting,
        precision,
        model -> {
          Set<String> read = question.measuresRead(setting, model);
          return read.isEmpty() ? model : model.select(read);
        });
  }

  private Evaluation solve(
      List<Long> setting, double precision, UnaryOperator<CheckedModel> selection) {
    try {
      CheckedModel model = question.model(setting);
      CheckedModel selected = selection.apply(model);
      options.monitor().progress("solves", solves.incrementAndGet());
      Result result = solver.apply(selected, options.withPrecision(precision));
      return question.judge(setting, model, result, Math.min(precision, reached(result)));
    } catch (ModelException | SolveException failure) {
      return new Evaluation(
          setting, question.values(setting), List.of(), Bounds.UNDEFINED, 0, null, failure);
    }
  }

  /** Returns the precision that a result has, which for an exact one is as fine as any. */
  private static double reached(Result result) {
    return result.accuracy() == Accuracy.EXACT
        ? 0
        : result.estimates().stream()
            .mapToDouble(estimate -> estimate.relativeError().orElse(0))
            .max()
            .orElse(0);
  }

  /** Keeps an earlier answer if a better one could not be had, and says so. */
  private Evaluation orElse(Evaluation earlier, Evaluation later) {
    if (!later.isUnsolved()) {
      return later;
    }
    Result result = Objects.requireNonNull(earlier.result());
    String warning =
        "these are the values that the search used, since a fuller or finer solve failed: "
            + Objects.requireNonNull(later.failure()).getMessage();
    return new Evaluation(
        earlier.setting(),
        earlier.values(),
        earlier.margins(),
        earlier.cost(),
        options.precision(),
        result.withWarnings(Stream.concat(result.warnings().stream(), Stream.of(warning)).toList()),
        null);
  }
}
