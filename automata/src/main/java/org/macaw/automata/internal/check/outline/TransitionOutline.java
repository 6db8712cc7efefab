package org.macaw.automata.internal.check.outline;

import java.util.List;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.TransitionSyntax;

/**
 * A transition with its names resolved.
 *
 * @param event its number, or {@link #NO_EVENT}
 * @param slots the bound names: {@code self}, the source's arguments, then those the event binds
 * @param sound false if an error was found in its states, its event or their arguments
 */
public record TransitionOutline(
    TransitionSyntax syntax, int source, int target, int event, List<String> slots, boolean sound) {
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

  public boolean sends() {
    return event != NO_EVENT && !syntax.listens();
  }
}
