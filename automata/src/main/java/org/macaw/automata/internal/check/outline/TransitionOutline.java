package org.macaw.automata.internal.check.outline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TransitionSyntax;

/**
 * A transition with its names resolved.
 *
 * @param scope that in which its indexes have their values
 * @param event its number, or {@link #NO_EVENT} if it has none or a choice of them
 * @param slots the bound names: {@code self}, the source's arguments, then those the event binds
 * @param sound false if an error was found in its states, its event or their arguments
 */
public record TransitionOutline(
    TransitionSyntax syntax,
    TermScope scope,
    int source,
    int target,
    int event,
    @Nullable EventChoice choice,
    List<String> slots,
    boolean sound) {
  public static final int NO_EVENT = -1;
  public static final int COMPUTED = -1;

  public List<Term> eventArguments() {
    return syntax.event() == null ? List.of() : syntax.event().arguments();
  }

  /** Returns the slot of an argument that is a bare name, or else {@link #COMPUTED}. */
  public int slotOf(Term argument) {
    return argument instanceof Term.Name name ? slots.indexOf(name.text()) : COMPUTED;
  }

  /** Tells whether a slot gets its value from another party of the event. */
  public boolean isBoundByEvent(int slot) {
    return slot > syntax.source().arguments().size();
  }

  /** Returns a transition for each event that this one may have, or else just this one. */
  public List<TransitionOutline> alternatives() {
    return choice == null
        ? List.of(this)
        : choice.all().stream()
            .map(
                each ->
                    new TransitionOutline(syntax, scope, source, target, each, null, slots, sound))
            .toList();
  }
}
