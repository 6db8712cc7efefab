package org.macaw.automata.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name with the indexes and dotted names that follow it, as in {@code Shard[2].Backlog[c]}.
 *
 * @param steps each a {@link Term.Index} or a {@link Term.Field}, in the order written
 */
public record TermPath(Term.Name head, List<Term> steps) {
  /** Returns null if a term has another shape. */
  public static @Nullable TermPath of(Term term) {
    List<Term> steps = new ArrayList<>();
    Term rest = term;
    while (rest instanceof Term.Index || rest instanceof Term.Field) {
      steps.add(0, rest);
      rest = rest instanceof Term.Index index ? index.owner() : ((Term.Field) rest).owner();
    }
    return rest instanceof Term.Name head ? new TermPath(head, steps) : null;
  }

  /** Returns the index that directly follows the name, if one does. */
  public @Nullable Term index() {
    return !steps.isEmpty() && steps.get(0) instanceof Term.Index step ? step.index() : null;
  }

  /** Returns the dotted name that directly follows with the steps after it, if one does. */
  public @Nullable TermPath inside() {
    return !steps.isEmpty() && steps.get(0) instanceof Term.Field step
        ? new TermPath(step.name(), without(0).steps())
        : null;
  }

  public boolean hasDot() {
    return steps.stream().anyMatch(Term.Field.class::isInstance);
  }

  public TermPath without(int step) {
    List<Term> rest = new ArrayList<>(steps);
    rest.remove(step);
    return new TermPath(head, rest);
  }

  /** Returns the term that has the same steps after another name. */
  public Term startingWith(String name) {
    Term term = new Term.Name(name, head.location());
    for (Term step : steps) {
      term =
          step instanceof Term.Index index
              ? new Term.Index(term, index.index(), head.location())
              : new Term.Field(term, ((Term.Field) step).name(), head.location());
    }
    return term;
  }
}
