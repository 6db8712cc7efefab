package org.macaw;

import java.util.concurrent.CancellationException;
import org.macaw.composition.Options;

/** Ends a run when the thread that began it is interrupted, as {@code Future.cancel} expects. */
final class Interruption {
  private Interruption() {}

  /** Methods report from other threads too, so the monitor remembers which one to watch. */
  static Options cancelOnInterrupt(Options options) {
    Thread caller = Thread.currentThread();
    check(caller);
    return options.withMonitor(
        (stage, done) -> {
          check(caller);
          options.monitor().progress(stage, done);
        });
  }

  private static void check(Thread caller) {
    if (caller.isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
  }
}
