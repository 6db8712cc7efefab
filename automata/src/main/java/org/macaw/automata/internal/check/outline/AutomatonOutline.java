package org.macaw.automata.internal.check.outline;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;

/**
 * An automaton with its names resolved, before any value is known.
 *
 * @param variableIndexes the members' own variables
 * @param classNumbers empty unless the classes are named
 */
public record AutomatonOutline(
    int index,
    Declaration.OfAutomaton syntax,
    Signatures states,
    Map<String, Integer> variableIndexes,
    Map<String, Integer> classNumbers,
    List<TransitionOutline> transitions) {
  public Term.Name name() {
    return syntax.name();
  }

  /** Returns the initial state of {@code A[inf]}, or {@link Automaton#BOUNDED} for any other. */
  public int reservoir() {
    if (!(syntax.sizes() instanceof Term.Name size && size.text().equals("inf"))) {
      return Automaton.BOUNDED;
    }
    return syntax.initial().isEmpty()
        ? 0
        : Objects.requireNonNullElse(states.find(syntax.initial().get(0).state().text()), 0);
  }

  /** Returns the number of a state, or reports that there is none of that name. */
  public @Nullable Integer state(Term.Name state, Problems problems) {
    Integer found = states.find(state.text());
    if (found == null) {
      problems.missing(state, name().quoted() + " has no state " + state.quoted(), states::names);
    }
    return found;
  }
}
