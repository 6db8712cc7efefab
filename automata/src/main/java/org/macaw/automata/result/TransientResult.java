package org.macaw.automata.result;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The measures of a model at some times, and how they were found. Immutable. */
public final class TransientResult {
  private final String method;
  private final Accuracy accuracy;
  private final OptionalLong states;
  private final OptionalLong replications;
  private final List<String> warnings;
  private final List<String> notes;
  private final List<Moment> moments;
  private final List<AggregationCheck> aggregation;
  private final Optional<String> reason;
  private final Duration elapsed;

  /**
   * The measures at one time.
   *
   * @param estimates in the model's order
   * @param omitted those that have no value only because the method cannot give them
   */
  public record Moment(double time, List<Estimate> estimates, List<MeasureKey> omitted) {
    /** Copies the lists. */
    public Moment {
      estimates = List.copyOf(estimates);
      omitted = List.copyOf(omitted);
    }
  }

  private TransientResult(Builder builder) {
    method = builder.method;
    accuracy = builder.accuracy;
    states = builder.states;
    replications = builder.replications;
    warnings = List.copyOf(builder.warnings);
    notes = List.copyOf(builder.notes);
    moments = List.copyOf(builder.moments);
    aggregation = List.copyOf(builder.aggregation);
    reason = Optional.empty();
    elapsed = Duration.ofNanos(System.nanoTime() - builder.began);
  }

  private TransientResult(TransientResult chosen, String reason, Duration elapsed) {
    method = chosen.method;
    accuracy = chosen.accuracy;
    states = chosen.states;
    replications = chosen.replications;
    warnings = chosen.warnings;
    notes = chosen.notes;
    moments = chosen.moments;
    aggregation = chosen.aggregation;
    this.reason = Optional.of(reason);
    this.elapsed = elapsed;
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
  public TransientResult chosenBecause(String reason, Duration elapsed) {
    return new TransientResult(this, reason, elapsed);
  }

  /** Returns how far the values can be trusted. */
  public Accuracy accuracy() {
    return accuracy;
  }

  /** Returns the tangible states that the method built, if it builds any. */
  public OptionalLong states() {
    return states;
  }

  /** Returns the paths that the method drew, if it simulates. */
  public OptionalLong replications() {
    return replications;
  }

  /** Returns the time that solving took. */
  public Duration elapsed() {
    return elapsed;
  }

  /** Returns what the user should know before trusting the values. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns remarks on how the values were found, such as where the chain was cut. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the verdict on each subnet that the method replaced by one station. */
  public List<AggregationCheck> aggregation() {
    return aggregation;
  }

  /** Returns the measures at each time, in the order asked for. */
  public List<Moment> moments() {
    return moments;
  }

  /**
   * Returns the measure with a key such as {@code throughput[1]} at each time.
   *
   * @throws IllegalArgumentException if there is none
   */
  public List<Estimate> estimates(String key) {
    List<Estimate> found =
        moments.stream()
            .flatMap(moment -> moment.estimates().stream())
            .filter(estimate -> estimate.key().toString().equals(key))
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException("no measure is called " + key);
    }
    return found;
  }

  /**
   * Returns the values of a measure at each time, with NaN where it has none.
   *
   * @throws IllegalArgumentException if there is no such measure
   */
  public double[] values(String key) {
    return estimates(key).stream()
        .mapToDouble(estimate -> estimate.value().orElse(Double.NaN))
        .toArray();
  }

  /** Collects the parts of a result while a method runs. */
  public static final class Builder {
    private final long began = System.nanoTime();
    private final String method;
    private final Accuracy accuracy;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Moment> moments = new ArrayList<>();
    private final List<AggregationCheck> aggregation = new ArrayList<>();
    private OptionalLong states = OptionalLong.empty();
    private OptionalLong replications = OptionalLong.empty();

    private Builder(String method, Accuracy accuracy) {
      this.method = method;
      this.accuracy = accuracy;
    }

    /** Records the tangible states built. */
    public Builder states(long count) {
      states = OptionalLong.of(count);
      return this;
    }

    /** Records the paths drawn. */
    public Builder replications(long count) {
      replications = OptionalLong.of(count);
      return this;
    }

    /** Adds a warning. */
    public Builder warn(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Adds a remark that is no warning. */
    public Builder note(String note) {
      notes.add(note);
      return this;
    }

    /** Adds the verdict on a subnet. */
    public Builder add(AggregationCheck check) {
      aggregation.add(check);
      return this;
    }

    /** Adds the measures at the next time. */
    public Builder add(Moment moment) {
      moments.add(moment);
      return this;
    }

    /** Stops the clock and returns the result. */
    public TransientResult build() {
      return new TransientResult(this);
    }
  }
}
