package org.macaw.automata.internal.check.outline;

import java.util.List;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.syntax.Declaration;

/**
 * A queue with its events resolved.
 *
 * @param fields the names of the arguments that it stores
 * @param events the numbers of the put, the take and any leave
 * @param ports the put first; none if an error was found in them
 */
public record QueueOutline(
    int index,
    Declaration.OfQueue syntax,
    TermScope scope,
    List<String> fields,
    List<Integer> events,
    List<Queue.Port> ports) {
  /** Returns the event that fills the queue. */
  public int putEvent() {
    return events.get(0);
  }
}
