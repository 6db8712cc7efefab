package org.macaw.numerics.internal;

import java.util.Objects;

/** A numerical method could not reach its accuracy. The message is meant for users. */
public final class NumericalFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether the work was too large, or an iteration did not converge. */
  public enum Reason {
    LIMIT,
    NO_CONVERGENCE
  }

  private final Reason reason;

  public NumericalFailure(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
