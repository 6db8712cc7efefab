package org.macaw.composition;

import com.google.common.base.Preconditions;
import java.util.OptionalLong;

/** How to run a method. Immutable. */
public final class Options {
  private static final Options DEFAULTS =
      new Options(0.01, 1, OptionalLong.empty(), Monitor.SILENT, true);

  private final double precision;
  private final long seed;
  private final OptionalLong maxStates;
  private final Monitor monitor;
  private final boolean audit;

  private Options(
      double precision, long seed, OptionalLong maxStates, Monitor monitor, boolean audit) {
    this.audit = audit;
    this.precision = precision;
    this.seed = seed;
    this.maxStates = maxStates;
    this.monitor = monitor;
  }

  /** Returns a precision of 1%, seed 1, a state limit that follows the memory, and no monitor. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Sets the relative error that inexact methods aim for, above 0 and below 1. */
  public Options withPrecision(double value) {
    Preconditions.checkArgument(
        value > 0 && value < 1, "precision must be above 0 and below 1, not %s", value);
    return new Options(value, seed, maxStates, monitor, audit);
  }

  /** Sets the seed of random numbers. */
  public Options withSeed(long value) {
    return new Options(precision, value, maxStates, monitor, audit);
  }

  /** Refuses chains with more tangible states than this. */
  public Options withMaxStates(long value) {
    Preconditions.checkArgument(value > 0, "maxStates must be positive, not %s", value);
    return new Options(precision, seed, OptionalLong.of(value), monitor, audit);
  }

  /** Sets who hears of progress. */
  public Options withMonitor(Monitor value) {
    return new Options(precision, seed, maxStates, value, audit);
  }

  /** Sets whether a short simulation checks approximate answers, as it does by default. */
  public Options withAudit(boolean value) {
    return new Options(precision, seed, maxStates, monitor, value);
  }

  /** Returns the relative error to aim for. */
  public double precision() {
    return precision;
  }

  /** Returns the seed of random numbers. */
  public long seed() {
    return seed;
  }

  /** Returns the largest chain allowed, or empty to follow the memory at hand. */
  public OptionalLong maxStates() {
    return maxStates;
  }

  /** Returns who hears of progress. */
  public Monitor monitor() {
    return monitor;
  }

  /** Tells whether a short simulation checks approximate answers. */
  public boolean audit() {
    return audit;
  }
}
