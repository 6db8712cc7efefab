package org.macaw.cli.internal.command;

import java.io.PrintWriter;
import org.macaw.automata.problem.Diagnostic;
import org.macaw.cli.internal.output.DiagnosticText;

/**
 * Where a command writes.
 *
 * @param out takes answers
 * @param err takes progress, warnings and errors
 * @param terminal whether a person watches {@code err}
 */
public record Console(PrintWriter out, PrintWriter err, boolean terminal) {
  void answer(String text) {
    out.print(text);
    out.flush();
  }

  void warn(String message) {
    warn(new Diagnostic(message, null));
  }

  void warn(Diagnostic warning) {
    note(DiagnosticText.of("warning", warning));
  }

  void error(Diagnostic error) {
    note(DiagnosticText.of("error", error));
  }

  void note(String text) {
    err.print(text);
    err.flush();
  }
}
