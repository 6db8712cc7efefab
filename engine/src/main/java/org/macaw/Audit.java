package org.macaw;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.result.Estimate;
import org.macaw.automata.result.MeasureKey;
import org.macaw.automata.result.Result;
import org.macaw.composition.Explanation;
import org.macaw.composition.internal.simulation.Interval;
import org.macaw.composition.internal.simulation.ShortRun;

/**
 * The check of an approximate answer against a short simulation, which shares none of its
 * assumptions.
 *
 * <p>A value is contradicted if it lies further from the simulated one than its own error and the
 * run's interval explain. That interval is stretched for the number of measures. The error of a
 * contradicted value, or of one that has none, becomes the gap plus the 99% interval. A run that
 * has not settled, or has hardly seen some transition, may be wrong itself: it sets no error, and
 * can only warn.
 */
final class Audit {
  /** Gaps below this share of a value are rounding, or the tolerance of an iteration. */
  private static final double NEGLIGIBLE = 1e-4;

  private static final double MOST_SKEW = 4;

  /** How often a right answer is contradicted, and how often at most it is suspected. */
  private static final double RISK_OF_CONTRADICTION = 1e-3;

  private static final double RISK_OF_SUSPICION = 0.1;

  /** If the run's intervals are within so many precisions, a full simulation takes only seconds. */
  private static final double AFFORDABLE_WIDTH = 10;

  private final Result answer;
  private final List<Estimate> estimates = new ArrayList<>();
  private final List<String> contradicted = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final List<List<String>> table = new ArrayList<>();
  private boolean doubts;
  private boolean suspects;

  /** Records that the simulation could not run. */
  Audit(Result answer, String obstacle) {
    this.answer = answer;
    estimates.addAll(answer.estimates());
    lines.add("The answer was not audited: " + obstacle + ".");
    warnings.add("the answer of " + answer.method() + " was not audited: " + obstacle);
  }

  /** Compares an answer with a run of a model that has so many members. */
  Audit(Result answer, ShortRun run, long members, double precision) {
    this.answer = answer;
    Optional<String> flaw =
        run.unsettled()
            .map(name -> name + " had not settled")
            .or(() -> run.unseen().map(step -> "it hardly saw " + step));
    lines.add("A simulation of " + run.events() + " events ran beside " + answer.method() + ".");
    flaw.ifPresent(cause -> lines.add("It is too short to set any error: " + cause + "."));
    table.add(List.of("measure", answer.method(), "simulated", "99% interval", "verdict"));
    Map<MeasureKey, Interval> simulated = Maps.uniqueIndex(run.intervals(), Interval::key);
    double allowance = ShortRun.allowanceFor(simulated.size(), RISK_OF_CONTRADICTION);
    for (Estimate estimate : answer.estimates()) {
      estimates.add(judge(estimate, simulated.get(estimate.key()), allowance, flaw.isEmpty()));
    }
    suspects = flaw.isEmpty() && hintsAtError(simulated, precision);
    if (!contradicted.isEmpty()) {
      // A full simulation can settle the matter, unless it would share this run's blind spot.
      doubts = flaw.isEmpty() || (run.unseen().isEmpty() && run.events() > 100 * members);
      warnings.add(
          "a short simulation disagrees with "
              + answer.method()
              + " on "
              + Wording.some(contradicted)
              + flaw.map(cause -> ", but may be wrong itself, as " + cause)
                  .orElse(", and the error has been widened to cover the gap")
              + "; use simulate or exact");
    } else if (answer.estimates().stream().allMatch(estimate -> estimate.error().isEmpty())) {
      warnOfPrecision(flaw, precision);
    }
    if (run.rising().isPresent()) {
      doubts = true;
      warnings.add(run.rising().get() + " kept rising in a short simulation, as under overload");
    }
  }

  /** Returns the answer with its errors widened, and the warnings that say so. */
  Result result() {
    return answer
        .withEstimates(estimates)
        .withWarnings(Stream.concat(answer.warnings().stream(), warnings.stream()).toList());
  }

  /** Tells whether another method should be asked. */
  boolean doubts() {
    return doubts;
  }

  /** Tells whether a full simulation is worth its cost, though nothing is proved wrong. */
  boolean suspects() {
    return suspects;
  }

  private boolean hintsAtError(Map<MeasureKey, Interval> simulated, double precision) {
    double allowance = ShortRun.allowanceFor(simulated.size(), RISK_OF_SUSPICION);
    boolean hint = false;
    for (Estimate estimate : answer.estimates()) {
      Interval interval = simulated.get(estimate.key());
      if (interval == null || estimate.value().isEmpty()) {
        continue;
      }
      double size = Math.abs(interval.value());
      if (interval.rare() || interval.error() > AFFORDABLE_WIDTH * precision * size) {
        return false;
      }
      double gap = Math.abs(estimate.value().getAsDouble() - interval.value());
      hint |=
          gap > 2 * precision * size
              && gap > Math.hypot(allowance * interval.error(), estimate.error().orElse(0));
    }
    return hint;
  }

  Explanation.Section section() {
    return new Explanation.Section("The audit", lines, table);
  }

  private Estimate judge(
      Estimate estimate, @Nullable Interval interval, double allowance, boolean trusted) {
    double value = estimate.value().orElse(Double.NaN);
    if (interval == null || !Double.isFinite(value)) {
      return estimate;
    }
    String name = estimate.key().toString();
    if (interval.rare() || Double.isNaN(interval.value())) {
      table.add(List.of(name, Wording.rounded(value), "", "", "too rare to check"));
      return estimate;
    }
    double gap = Math.abs(value - interval.value());
    // A run that meets too few long queues has both a low mean and a narrow interval.
    double excess = gap == 0 ? 1 : Math.abs(value / interval.value());
    double skew = Math.sqrt(Doubles.constrainToRange(excess, 1, MOST_SKEW));
    double explained = Math.hypot(allowance * skew * interval.error(), estimate.error().orElse(0));
    boolean agrees = gap <= Math.max(explained, NEGLIGIBLE * Math.abs(value));
    if (!agrees) {
      contradicted.add(name);
    }
    table.add(
        List.of(
            name,
            Wording.rounded(value),
            Wording.rounded(interval.value()),
            Wording.rounded(interval.error()),
            agrees ? "agrees" : "disagrees"));
    return trusted && (!agrees || estimate.error().isEmpty())
        ? new Estimate(estimate.key(), estimate.value(), OptionalDouble.of(gap + interval.error()))
        : estimate;
  }

  private void warnOfPrecision(Optional<String> flaw, double precision) {
    List<String> rough =
        estimates.stream()
            .filter(estimate -> Attempt.Answered.relativeError(estimate) > precision)
            .map(estimate -> estimate.key().toString())
            .toList();
    if (flaw.isPresent()) {
      warnings.add(answer.method() + " has no error estimate: in a short simulation " + flaw.get());
    } else if (!rough.isEmpty()) {
      warnings.add(
          "a short simulation agrees with "
              + answer.method()
              + ", but cannot confirm the precision of "
              + Wording.rounded(100 * precision)
              + "% for "
              + Wording.some(rough));
    }
  }
}
