package org.macaw.automata.problem;

import java.util.Objects;

/** The model is fine and this run could not solve it. The command line exits with status 3. */
public final class SolveException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a run gave no answer. */
  public enum Reason {
    /** The method does not apply to this model. */
    NOT_APPLICABLE,
    /** The work needs more states, memory or time than allowed. */
    LIMIT,
    /** An iteration did not reach its accuracy. */
    NO_CONVERGENCE,
    /** The model has no long run: some count grows without bound. */
    UNSTABLE
  }

  private final Reason reason;
  private final boolean doubtsLongRun;

  /** Takes a message that says why the run stopped and what to try. */
  public SolveException(Reason reason, String message) {
    this(reason, message, false);
  }

  private SolveException(Reason reason, String message, boolean doubtsLongRun) {
    super(message);
    this.reason = reason;
    this.doubtsLongRun = doubtsLongRun;
  }

  /** Returns a {@link Reason#LIMIT} that was met while asking whether the model has a long run. */
  public static SolveException undecidedLongRun(String message) {
    return new SolveException(Reason.LIMIT, message, true);
  }

  /** Tells whether the run found signs of overload that it could neither prove nor rule out. */
  public boolean doubtsLongRun() {
    return doubtsLongRun;
  }

  /** Returns the kind of failure. */
  public Reason reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
