package org.macaw.composition.internal.simulation;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.state.Configuration;

/** Keeps one stream within its work and its memory, and tells the monitor how all are doing. */
final class Meter {
  /** How far a count that nothing limits may rise above the model's members. */
  private static final int LARGEST_COUNT = 100_000;

  private static final int WORK_BETWEEN_REPORTS = 1 << 13;

  private final List<Gauge> unbounded;
  private final long largestCount;
  private final long allowance;
  private final Monitor monitor;
  private final AtomicLong total;
  private long spent;
  private long reported;

  Meter(Series series, long allowance, Monitor monitor, AtomicLong total) {
    this.allowance = allowance;
    this.monitor = monitor;
    this.total = total;
    unbounded = series.gauges.stream().filter(Gauge::unbounded).toList();
    largestCount = LARGEST_COUNT + series.rules.members();
  }

  long spent() {
    return spent;
  }

  void book(long work) {
    spent += work;
  }

  /** Books some work that led to a state, and tells whether the stream may go on. */
  boolean charge(long work, Configuration configuration) {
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
