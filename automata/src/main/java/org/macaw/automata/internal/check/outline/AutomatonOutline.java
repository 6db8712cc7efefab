package org.macaw.automata.internal.check.outline;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.terms.Scoped;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;

/**
 * An automaton with its names resolved, before any value is known.
 *
 * @param scope that of its constants
 * @param variables the members' own, with families written out
 * @param ownVariables what the names of those stand for
 * @param classNumbers empty unless the classes are named
 * @param leftOut the states behind optional listeners whose event nobody sends
 */
public record AutomatonOutline(
    int index,
    Declaration.OfAutomaton syntax,
    TermScope scope,
    Signatures states,
    List<Scoped<Declaration.OfVariable>> variables,
    Map<String, Value> ownVariables,
    Map<String, Integer> classNumbers,
    List<TransitionOutline> transitions,
    BitSet leftOut) {
  public Term.Name name() {
    return syntax.name();
  }

  /** Returns the initial state of {@code A[inf]}, or {@link Automaton#BOUNDED} for any other. */
  public int reservoir() {
    if (!(syntax.sizes() instanceof Term.Name size && size.text().equals(Symbols.INFINITY))) {
      return Automaton.BOUNDED;
    }
    return syntax.initial().isEmpty()
        ? 0
        : Objects.requireNonNullElse(states.find(syntax.initial().get(0).state().text()), 0);
  }

  /** Returns the numbers of the states in which members start. */
  public BitSet initialStates() {
    BitSet initial = new BitSet();
    for (Declaration.Share share : syntax.initial()) {
      Integer state = states.find(share.state().text());
      if (state != null) {
        initial.set(state);
      }
    }
    if (initial.isEmpty() && states.size() > 0) {
      initial.set(0);
    }
    return initial;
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
