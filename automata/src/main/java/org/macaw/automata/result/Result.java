package org.macaw.automata.result;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The long-run measures of a model, and how they were found. Immutable. */
public final class Result {
  private final String method;
  private final Accuracy accuracy;
  private final OptionalLong states;
  private final OptionalInt iterations;
  private final Duration elapsed;
  private final List<String> warnings;
  private final List<Estimate> estimates;
  private final List<MeasureKey> omitted;
  private final Optional<String> reason;
  private final List<String> notes;
  private final boolean doubtsItself;
  private final List<Tail> tails;

  private Result(Builder builder) {
    method = builder.method;
    accuracy = builder.accuracy;
    states = builder.states;
    iterations = builder.iterations;
    elapsed = Duration.ofNanos(System.nanoTime() - builder.began);
    warnings = List.copyOf(builder.warnings);
    estimates = List.copyOf(builder.estimates);
    omitted = List.copyOf(builder.omitted);
    reason = Optional.empty();
    notes = List.of();
    doubtsItself = builder.doubtsItself;
    tails = List.copyOf(builder.tails);
  }

  private Result(
      Result chosen,
      List<Estimate> estimates,
      Optional<String> reason,
      Duration elapsed,
      List<String> warnings,
      List<String> notes) {
    method = chosen.method;
    accuracy = chosen.accuracy;
    states = chosen.states;
    iterations = chosen.iterations;
    this.warnings = List.copyOf(warnings);
    this.estimates = List.copyOf(estimates);
    omitted = chosen.omitted;
    doubtsItself = chosen.doubtsItself;
    this.elapsed = elapsed;
    this.reason = reason;
    this.notes = List.copyOf(notes);
    tails = chosen.tails;
  }

  /** Starts a result, and with it the clock behind {@link #elapsed()}. */
  public static Builder builder(String method, Accuracy accuracy) {
    return new Builder(method, accuracy);
  }

  /** Returns the name of the method that ran. */
  public String method() {
    return method;
  }

  /** Returns one line on why this method ran, if Macaw chose it. */
  public Optional<String> reason() {
    return reason;
  }

  /** Returns this result as the outcome of a choice among methods that took so long in all. */
  public Result chosenBecause(String reason, Duration elapsed) {
    return new Result(this, estimates, Optional.of(reason), elapsed, warnings, notes);
  }

  /** Returns what the values mean for this kind of model, such as where its bottleneck is. */
  public List<String> notes() {
    return notes;
  }

  /** Returns this result with other notes. */
  public Result withNotes(List<String> notes) {
    return new Result(this, estimates, reason, elapsed, warnings, notes);
  }

  /** Returns the tail of each time whose distribution the measures read. */
  public List<Tail> tails() {
    return tails;
  }

  /** Returns how far the values can be trusted. */
  public Accuracy accuracy() {
    return accuracy;
  }

  /** Returns the tangible states that the method built, if it builds any. */
  public OptionalLong states() {
    return states;
  }

  /** Returns the iterations that the method took, if it iterates. */
  public OptionalInt iterations() {
    return iterations;
  }

  /** Returns the time that solving took. */
  public Duration elapsed() {
    return elapsed;
  }

  /** Returns this result with another time, as when it is read back from a file. */
  public Result withElapsed(Duration elapsed) {
    return new Result(this, estimates, reason, elapsed, warnings, notes);
  }

  /** Returns what the user should know before trusting the values. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Tells whether the method warned of a broken assumption that its errors do not count. A result
   * that is read back from a file keeps only the warning.
   */
  public boolean doubtsItself() {
    return doubtsItself;
  }

  /** Returns this result with other warnings. */
  public Result withWarnings(List<String> warnings) {
    return new Result(this, estimates, reason, elapsed, warnings, notes);
  }

  /** Returns the measures in the model's order. */
  public List<Estimate> estimates() {
    return estimates;
  }

  /** Returns this result with other values or errors for its measures. */
  public Result withEstimates(List<Estimate> estimates) {
    return new Result(this, estimates, reason, elapsed, warnings, notes);
  }

  /** Returns the measures that have no value only because this method cannot give them. */
  public List<MeasureKey> omitted() {
    return omitted;
  }

  /**
   * Returns the measure with a key such as {@code throughput[1]}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Estimate estimate(String key) {
    return estimates.stream()
        .filter(estimate -> estimate.key().toString().equals(key))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no measure is called " + key));
  }

  /**
   * Returns the value of the measure with a key such as {@code throughput[1]}.
   *
   * @throws IllegalArgumentException if there is no such measure
   * @throws IllegalStateException if it has no value
   */
  public double value(String key) {
    return estimate(key)
        .value()
        .orElseThrow(() -> new IllegalStateException(key + " has no value"));
  }

  /** Collects the parts of a result while a method runs. */
  public static final class Builder {
    private final long began = System.nanoTime();
    private final String method;
    private final Accuracy accuracy;
    private final List<String> warnings = new ArrayList<>();
    private final List<Estimate> estimates = new ArrayList<>();
    private final List<MeasureKey> omitted = new ArrayList<>();
    private final List<Tail> tails = new ArrayList<>();
    private OptionalLong states = OptionalLong.empty();
    private OptionalInt iterations = OptionalInt.empty();
    private boolean doubtsItself;

    private Builder(String method, Accuracy accuracy) {
      this.method = method;
      this.accuracy = accuracy;
    }

    /** Records the tangible states built. */
    public Builder states(long count) {
      states = OptionalLong.of(count);
      return this;
    }

    /** Records the iterations taken. */
    public Builder iterations(int count) {
      iterations = OptionalInt.of(count);
      return this;
    }

    /** Adds a warning. */
    public Builder warn(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Adds a warning of a broken assumption that the errors do not count. */
    public Builder doubt(String warning) {
      doubtsItself = true;
      return warn(warning);
    }

    /** Adds the next measure. */
    public Builder add(Estimate estimate) {
      estimates.add(estimate);
      return this;
    }

    /** Adds the next measure as one that the method cannot give. A warning should say why. */
    public Builder omit(MeasureKey key) {
      omitted.add(key);
      return add(new Estimate(key, OptionalDouble.empty(), OptionalDouble.empty()));
    }

    /** Adds the tail of a time. */
    public Builder tail(Tail tail) {
      tails.add(tail);
      return this;
    }

    /** Stops the clock and returns the result. */
    public Result build() {
      return new Result(this);
    }
  }
}
