package org.macaw.engine.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Accuracy;

/** What a search found, and what it had to assume or leave open. */
public final class Conclusion {
  private final SearchQuestion question;
  private final Evaluations evaluations;
  private final List<Frontier> rounds;
  private final @Nullable Evaluation best;

  Conclusion(SearchQuestion question, Evaluations evaluations, List<Frontier> rounds) {
    this.question = question;
    this.evaluations = evaluations;
    this.rounds = rounds;
    best = evaluations.best().orElse(null);
    if (tried().stream().allMatch(one -> one.isUnsolved() || one.isInvalid())
        && !tried().isEmpty()) {
      throw nothingSolved(
          tried().stream().filter(Evaluation::isUnsolved).findFirst().orElse(tried().get(0)));
    }
  }

  static RuntimeException nothingSolved(Evaluation first) {
    return first.failure() instanceof SolveException cause
        ? new SolveException(
            cause.reason(),
            "no setting that was tried could be solved; at "
                + first.name()
                + ": "
                + cause.getMessage())
        : Objects.requireNonNull(first.failure());
  }

  public List<Evaluation> tried() {
    return List.copyOf(evaluations.all());
  }

  public int solves() {
    return evaluations.solves();
  }

  public Optional<Evaluation> best() {
    return Optional.ofNullable(best);
  }

  /** Returns the setting whose objective is next better than the best's, or else the nearest. */
  public Optional<Evaluation> runnerUp() {
    if (best == null) {
      return evaluations
          .nearest()
          .or(() -> tried().stream().filter(Evaluation::isOverloaded).findFirst());
    }
    return tried().stream()
        .filter(one -> cost(one) < best.cost().value() && cost(one) > Double.NEGATIVE_INFINITY)
        .max(Comparator.comparingDouble(this::cost).thenComparingDouble(Evaluation::slack));
  }

  /** Returns the value of the objective at a setting, which is NaN if it is not known. */
  public double objective(Evaluation one) {
    boolean unknown = one.result() == null && question.costNeedsSolving();
    return unknown ? Double.NaN : question.objective(cost(one));
  }

  /** Says what was assumed of the settings that were not solved. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (rounds.stream().anyMatch(round -> !round.ruledOut.isEmpty())) {
      notes.add("Settings that were not tried are ruled out by the trend of those that were.");
    }
    if (question.scales.size() > 1 && rounds.get(0).lattice.isCoarse()) {
      notes.add(
          "The ranges were searched in coarse steps, and in fine ones only around the best of those.");
    }
    return notes;
  }

  /** Says in which ways another setting might be the right answer. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    int open = rounds.stream().mapToInt(round -> round.open.cardinality()).sum();
    if (open > 0) {
      warnings.add(
          "the search stopped after "
              + Wording.count(solves(), "solve")
              + ", and could not rule out "
              + Wording.count(open, "setting")
              + "; narrow the ranges, or raise --max-solves");
    }
    if (rounds.get(0).lattice.isCoarse() && rounds.stream().anyMatch(Frontier::hasValley)) {
      warnings.add(
          "a goal or the objective rises and falls, so a better setting may lie between the steps that were tried");
    }
    failures(
            Evaluation::isUnsolved,
            "could not be solved",
            rounds.stream().mapToInt(round -> round.skipped.cardinality()).sum())
        .ifPresent(warnings::add);
    boolean continuous = question.scales.stream().anyMatch(scale -> scale.continuous);
    failures(
            Evaluation::isInvalid,
            "had an error" + (continuous ? " (a range with a decimal point is continuous)" : ""),
            0)
        .ifPresent(warnings::add);
    doubts(warnings);
    return warnings;
  }

  private double cost(Evaluation one) {
    return one.result() == null ? question.knownCost(one.setting()) : one.cost().value();
  }

  private Optional<String> failures(Predicate<Evaluation> kind, String outcome, int skipped) {
    List<Evaluation> failed =
        tried().stream()
            .filter(kind)
            .filter(one -> rounds.stream().allMatch(round -> round.matters(one, cost(one))))
            .toList();
    return failed.stream()
        .findFirst()
        .map(
            first ->
                Wording.count(failed.size(), "setting")
                    + (best == null ? " " : " that may be better ")
                    + outcome
                    + (skipped > 0 ? ", and " + skipped + " between those went untried" : "")
                    + "; at "
                    + first.name()
                    + ": "
                    + Objects.requireNonNull(first.failure()).getMessage());
  }

  private void doubts(List<String> warnings) {
    String remedy = "; a finer --precision, or another method, may decide";
    if (best != null && !best.isCertain(1)) {
      String sure =
          tried().stream()
              .filter(one -> one.meetsGoals() && one.isCertain(1))
              .min(Comparator.comparingDouble(this::cost))
              .map(
                  one ->
                      ", and " + one.name() + " is the best setting tried that surely meets them")
              .orElse("");
      warnings.add(best.name() + " meets the goals by less than its error" + sure + remedy);
    }
    List<String> close =
        tried().stream()
            .filter(one -> !one.equals(best) && mayBeBest(one))
            .map(one -> question.scales.size() > 1 ? "(" + one.name() + ")" : one.name())
            .toList();
    if (!close.isEmpty()) {
      warnings.add(
          (best == null
                  ? "the goals are missed by less than the error at "
                  : "within the errors, " + best.name() + " cannot be told apart from ")
              + Wording.some(close)
              + remedy);
    }
    tried().stream()
        .map(Evaluation::result)
        .filter(Objects::nonNull)
        .filter(result -> result.accuracy() == Accuracy.APPROXIMATE)
        .filter(
            result -> result.estimates().stream().allMatch(estimate -> estimate.error().isEmpty()))
        .findFirst()
        .ifPresent(
            result ->
                warnings.add(
                    result.method()
                        + " states no error, so the search took its values as they are"));
  }

  private boolean mayBeBest(Evaluation one) {
    if (one.result() == null || (!one.meetsGoals() && one.isCertain(1))) {
      return false;
    }
    return best == null
        || one.cost().value() < best.cost().value()
        || (question.costNeedsSolving() && !isExact(one) && one.cost().overlaps(best.cost()));
  }

  private static boolean isExact(Evaluation one) {
    return Objects.requireNonNull(one.result()).accuracy() == Accuracy.EXACT;
  }
}
