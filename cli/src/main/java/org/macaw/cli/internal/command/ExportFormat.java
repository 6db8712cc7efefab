package org.macaw.cli.internal.command;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.ModelSource;
import org.macaw.automata.problem.ModelException;
import org.macaw.cli.internal.command.ExportCommand.Subject;
import org.macaw.cli.internal.output.Names;
import org.macaw.formats.LqnModel;

/** The formats of {@code export}. */
enum ExportFormat {
  DOT("dot|gv"),
  MATRIX_MARKET("mtx"),
  PRISM("tra|sta|lab|all"),
  CSV("csv"),
  MACAW("macaw");

  private final String extensions;

  ExportFormat(String extensions) {
    this.extensions = extensions;
  }

  /** Returns the format that a file's extension names, or else the usual one for what is asked. */
  static ExportFormat implied(@Nullable Path file, @Nullable Subject subject, ModelSource source) {
    ExportFormat usual = subject == null && source instanceof LqnModel ? MACAW : DOT;
    return Stream.of(values())
        .filter(
            format ->
                file != null && file.toString().matches("(?is).*\\.(" + format.extensions + ")"))
        .findFirst()
        .orElse(subject == Subject.PROBABILITIES ? CSV : usual);
  }

  /** Returns the subject asked for, if this format can hold it, or else its usual one. */
  Subject subject(@Nullable Subject asked) {
    List<Subject> subjects =
        switch (this) {
          case DOT -> List.of(Subject.AUTOMATA, Subject.PARTS, Subject.CHAIN);
          case MATRIX_MARKET, PRISM -> List.of(Subject.CHAIN);
          case MACAW -> List.of(Subject.AUTOMATA);
          case CSV -> List.of(Subject.PROBABILITIES);
        };
    if (asked != null && !subjects.contains(asked)) {
      throw new ModelException(
          "the format "
              + this
              + " cannot hold the "
              + asked
              + ", only the "
              + subjects.stream().map(Subject::toString).collect(Collectors.joining(" or the ")),
          null);
    }
    return asked == null ? subjects.get(0) : asked;
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
