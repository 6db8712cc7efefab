package org.macaw.composition.internal.simulation;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;

/** Keeps one stream within its work and its memory, and tells the monitor how all are doing. */
final class WorkMeter {
  /** How far a count that nothing limits may rise above the model's members. */
  private static final int LARGEST_COUNT = 100_000;

  private static final int WORK_BETWEEN_REPORTS = 1 << 13;

  /** The work that setting up a path is worth. */
  private static final int START_UP = 100;

  private final List<Gauge> unbounded;
  private final long largestCount;
  private final long allowance;
  private final Monitor monitor;
  private final AtomicLong total;
  private long spent;
  private long reported;

  /** Takes the gauges whose growth means that there is no long run. */
  WorkMeter(
      List<Gauge> unbounded, long members, long allowance, Monitor monitor, AtomicLong total) {
    this.allowance = allowance;
    this.monitor = monitor;
    this.total = total;
    this.unbounded = unbounded;
    largestCount = LARGEST_COUNT + members;
  }

  long spent() {
    return spent;
  }

  void book(long work) {
    spent += work;
  }

  void bookStart(Rules rules) {
    book(START_UP + (rules.mayHaveFixedDelays() ? rules.members() : 0));
  }

  /** Takes a path to a time, and tells whether the work sufficed. */
  boolean advance(SamplePath path, double until, PathListener listener) {
    boolean reached = false;
    while (!reached) {
      long before = path.work();
      reached = path.advance(until, WORK_BETWEEN_REPORTS, listener);
      if (!charge(path.work() - before + 1, path.configuration())) {
        return false;
      }
    }
    return true;
  }

  private boolean charge(long work, Configuration configuration) {
    book(work);
    if (spent - reported >= WORK_BETWEEN_REPORTS) {
      monitor.progress("events", total.addAndGet(spent - reported));
      reported = spent;
      for (Gauge gauge : unbounded) {
        if (gauge.read(configuration) > largestCount) {
          throw unstable(gauge, "passed " + largestCount);
        }
      }
    }
    return spent <= allowance;
  }

  static SolveException unstable(Gauge gauge, String evidence) {
    return new SolveException(
        SolveException.Reason.UNSTABLE,
        gauge.name()
            + " seems to grow without bound: it "
            + evidence
            + ". Such a model has no long run; lower the load, or add capacity or a limit");
  }
}
