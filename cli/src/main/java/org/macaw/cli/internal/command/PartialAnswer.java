package org.macaw.cli.internal.command;

/** The answer has been written, and names what it lacks. The exit status is 3. */
final class PartialAnswer extends RuntimeException {
  private static final long serialVersionUID = 1L;

  PartialAnswer(String message) {
    super(message);
  }
}
