package org.macaw.automata.internal.check.outline;

import java.util.List;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.syntax.Declaration;

/**
 * A queue with its events resolved.
 *
 * @param fields the names of the arguments that it stores
 * @param ports the put first; none if an error was found in them
 */
public record QueueOutline(
    int index, Declaration.OfQueue syntax, List<String> fields, List<Queue.Port> ports) {
  /** Returns the event that fills the queue. The queue must have its ports. */
  public int putEvent() {
    return ports.get(0).event();
  }
}
