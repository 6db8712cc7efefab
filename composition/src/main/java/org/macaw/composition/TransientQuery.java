package org.macaw.composition;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.macaw.automata.Model;

/** At which times to find the measures, and from which start. Immutable. */
public final class TransientQuery {
  private final List<Double> times;
  private final Optional<Model> before;

  private TransientQuery(List<Double> times, Optional<Model> before) {
    this.times = times;
    this.before = before;
  }

  /** Asks for one or more times from 0 on, in any order, counted from the model's own start. */
  public static TransientQuery at(double... times) {
    Preconditions.checkArgument(times.length > 0, "times must not be empty");
    for (double time : times) {
      Preconditions.checkArgument(
          time >= 0 && Double.isFinite(time), "a time must be finite and at least 0, not %s", time);
    }
    // Adding zero turns -0.0 into 0.0.
    return new TransientQuery(
        Arrays.stream(times).mapToObj(time -> time + 0.0).toList(), Optional.empty());
  }

  /**
   * Starts from the long run of another model, usually the same one with other parameters. Its
   * automata, classes, states, queues and variables are matched by name, and each of its long-run
   * states must be valid in the model being solved.
   */
  public TransientQuery fromSteady(Model model) {
    return new TransientQuery(times, Optional.of(model));
  }

  /** Returns the times as they were given. */
  public List<Double> times() {
    return times;
  }

  /** Returns the model whose long run is the start, if there is one. */
  public Optional<Model> before() {
    return before;
  }
}
