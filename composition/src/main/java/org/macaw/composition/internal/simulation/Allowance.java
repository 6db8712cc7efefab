package org.macaw.composition.internal.simulation;

import java.util.concurrent.atomic.AtomicLong;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.path.PathListener;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.rules.Rules;

/** Runs the paths of one stream within its share of the work, however their counts grow. */
final class Allowance {
  private static final int WORK_BETWEEN_REPORTS = 1 << 14;

  /** The work that setting up a path is worth. */
  private static final int START_UP = 50;

  private final long most;
  private final Monitor monitor;
  private final AtomicLong total;
  private long spent;
  private long reported;

  Allowance(long most, Monitor monitor, AtomicLong total) {
    this.most = most;
    this.monitor = monitor;
    this.total = total;
  }

  long spent() {
    return spent;
  }

  void bookStart(Rules rules) {
    book(START_UP + (rules.mayHaveFixedDelays() ? rules.members() : 0));
  }

  void book(long work) {
    spent += work;
    if (spent - reported >= WORK_BETWEEN_REPORTS) {
      monitor.progress("events", total.addAndGet(spent - reported));
      reported = spent;
    }
  }

  /** Takes a path to a time, and tells whether the work sufficed. */
  boolean advance(SamplePath path, double until) {
    boolean reached = false;
    while (!reached && spent <= most) {
      long before = path.work();
      reached = path.advance(until, WORK_BETWEEN_REPORTS, PathListener.DEAF);
      book(path.work() - before + 1);
    }
    return reached;
  }
}
