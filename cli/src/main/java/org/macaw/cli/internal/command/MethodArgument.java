package org.macaw.cli.internal.command;

import org.macaw.Method;
import picocli.CommandLine.Option;

/** The argument that chooses one method. */
final class MethodArgument {
  @Option(
      names = "--method",
      paramLabel = "M",
      description = "One of ${COMPLETION-CANDIDATES} (default auto).")
  Method method = Method.AUTO;
}
