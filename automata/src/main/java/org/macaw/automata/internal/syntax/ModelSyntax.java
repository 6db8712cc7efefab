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
 * @param library the components that the file declares and imports
 */
public record ModelSyntax(
    String name,
    List<Declaration> declarations,
    List<Diagnostic> errors,
    List<Diagnostic> warnings,
    Set<String> unreadNames,
    Library library) {
  /** Returns the same text with other statements, such as those of an instance. */
  public ModelSyntax with(List<Declaration> others) {
    return new ModelSyntax(name, others, errors, warnings, unreadNames, library);
  }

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
