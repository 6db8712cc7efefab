package org.macaw.numerics.internal;

/** Hears how a numerical method is going, and may stop it by throwing. */
public interface Progress {
  Progress SILENT = (stage, done) -> {};

  /** Reports how many of the things that {@code stage} names have been done. */
  void report(String stage, long done);
}
