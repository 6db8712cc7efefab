package org.macaw.composition.internal.simulation;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.time.FirstPassage;

/** Runs paths from the start, one after another, each until a condition first holds. */
final class PassageStream {

  private static final int PILOT_WORK = 256;

  private final BatchLayout series;
  private final TimeQuestion question;
  private final Formula goal;
  private final Supplier<RandomGenerator> random;
  private final WorkMeter meter;
  private final PathSummary census = new PathSummary();
  private LengthTally tally;
  private boolean reached;

  PassageStream(
      BatchLayout series,
      TimeQuestion question,
      Formula goal,
      Supplier<RandomGenerator> random,
      WorkMeter meter) {
    this.series = series;
    this.question = question;
    this.goal = goal;
    this.random = random;
    this.meter = meter;
    tally = series.times.tally(question);
  }

  LengthTally tally() {
    return tally;
  }

  PathSummary census() {
    return census;
  }

  /** Tells whether the condition holds before anything has happened. */
  boolean holdsAtStart() {
    return holds(new SamplePath(series.rules, random.get()));
  }

  /** Returns about the time between two events, as a first cutoff. */
  double pilot() {
    SamplePath path = new SamplePath(series.rules, random.get());
    path.advance(Double.POSITIVE_INFINITY, PILOT_WORK, lookout(path));
    return path.now() > 0 ? path.now() / path.work() : 1;
  }

  /** Forgets the lengths so far. */
  void clear() {
    tally = series.times.tally(question);
  }

  /**
   * Runs until it has some lengths, and tells whether its work sufficed. A path that reaches the
   * cutoff is not followed further, and counts as lasting twice that.
   */
  boolean run(long target, double cutoff) {
    while (tally.count < target) {
      meter.bookStart(series.rules);
      SamplePath path = new SamplePath(series.rules, random.get());
      if (!meter.advance(path, cutoff, lookout(path))) {
        return false;
      }
      double unreached = path.isDeadlocked() ? Double.POSITIVE_INFINITY : 2 * cutoff;
      double length = reached ? path.now() : unreached;
      tally.add(length, series.times.rounding(length, length));
      census.addPassage(path);
    }
    return true;
  }

  private PathListener lookout(SamplePath path) {
    reached = false;
    return new PathListener() {
      @Override
      public void moved(Outcome outcome) {
        if (holds(path)) {
          reached = true;
          path.halt();
        }
      }
    };
  }

  private boolean holds(SamplePath path) {
    return FirstPassage.holds(goal, question, path.configuration());
  }
}
