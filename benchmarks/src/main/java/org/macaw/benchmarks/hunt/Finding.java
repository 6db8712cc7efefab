package org.macaw.benchmarks.hunt;

/**
 * What the hunt found for one model.
 *
 * @param method the one that {@code auto} chose, or {@code none}
 * @param warned whether its answer had a warning about its accuracy
 * @param resolution the widest relative half-width of the reference, or 0 if there is none
 * @param detail the values or the message behind the verdict
 */
public record Finding(
    String method, Verdict verdict, boolean warned, double resolution, String detail) {
  /** The outcomes for one model, from good to bad. */
  public enum Verdict {
    /** The reference cannot tell any value from the truth. */
    PASSED,
    /** A value is off, and the answer has a warning about its accuracy. */
    EXCUSED,
    /** A value seems off, but the best reference within the limit is too rough to be sure. */
    DOUBTFUL,
    /** Some value has no reference within the limit. */
    UNCHECKED,
    /** The default command was stopped at the limit. */
    UNFINISHED,
    /** The default command gave its reasons for having no answer. */
    REFUSED,
    /** The model was called unstable, which it is not. */
    UNSTABLE,
    /** The model was called invalid. */
    INVALID,
    /** A value is off, and the answer has no such warning. */
    MISS,
    /** Something other than a model's or a solver's error was thrown. */
    CRASH
  }

  static Finding unanswered(Verdict verdict, String detail) {
    return new Finding("none", verdict, false, 0, detail);
  }
}
