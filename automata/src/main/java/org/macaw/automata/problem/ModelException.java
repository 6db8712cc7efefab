package org.macaw.automata.problem;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The model, or what was asked of it, is wrong. The command line exits with status 2. */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ImmutableList<Diagnostic> errors;

  /** Reports several errors at once. */
  public ModelException(List<Diagnostic> errors) {
    super(errors.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.errors = ImmutableList.copyOf(errors);
  }

  /** Reports one error. */
  public ModelException(String message, @Nullable Location location) {
    this(List.of(new Diagnostic(message, location)));
  }

  /** Returns the errors, in the order of the text. */
  public List<Diagnostic> errors() {
    return errors;
  }
}
