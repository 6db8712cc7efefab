package org.macaw.automata.result;

import java.util.Locale;
import java.util.OptionalInt;

/**
 * Whether one station may stand in for a subnet before the long run is reached.
 *
 * @param subnet its name
 * @param crossing the fewest jobs with which it serves as fast as the rest of the network can feed
 *     it, or empty if it never does
 * @param reason why it has this verdict, for people to read
 */
public record AggregationCheck(
    String subnet, OptionalInt crossing, Verdict verdict, String reason) {
  /** The outcome of the criteria. {@link #toString()} is the name in the output. */
  public enum Verdict {
    /** Both structural criteria hold, and the crossing is within a tenth of the population. */
    SAFE,
    /** Neither safe nor unsafe. */
    DOUBTFUL,
    /** The routing criterion fails, or there is no crossing up to half the population. */
    UNSAFE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public String toString() {
    return "aggregating " + subnet + " is " + verdict + ": " + reason;
  }
}
