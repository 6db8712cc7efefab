package org.macaw.automata.internal.check.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.macaw.automata.internal.syntax.Term;

/**
 * The events among which an index that depends on the state picks.
 *
 * @param family what messages call them
 * @param events the number of the event for each index
 * @param others the event that takes any other index as a last argument, or {@link
 *     TransitionOutline#NO_EVENT} if another index is an error
 */
public record EventChoice(
    String family, Term index, NavigableMap<Integer, Integer> events, int others) {
  /** Returns the numbers of all the events. */
  public List<Integer> all() {
    List<Integer> all = new ArrayList<>(events.values());
    if (others != TransitionOutline.NO_EVENT) {
      all.add(others);
    }
    return all;
  }
}
