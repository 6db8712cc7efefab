package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.macaw.automata.problem.Diagnostic;

/**
 * What could be read of a file.
 *
 * @param errors one for each statement that could not be read
 * @param unreadNames the names in those statements, which may well be declared there
 */
public record ModelSyntax(
    String name,
    List<Declaration> declarations,
    List<Diagnostic> errors,
    List<Diagnostic> warnings,
    Set<String> unreadNames) {
  /** Returns the declarations of one kind, in order. */
  public <T extends Declaration> List<T> all(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (Declaration declaration : declarations) {
      if (kind.isInstance(declaration)) {
        found.add(kind.cast(declaration));
      }
    }
    return found;
  }
}
