package org.macaw.formats.internal.lqn.model;

import java.util.List;

/**
 * An and-join across entries, at which a request to each of them waits for the others.
 *
 * @param entries that of each branch of the join. What follows the join counts for the first.
 */
public record Meeting(LayeredNetwork.Precedence join, List<String> entries) {
  /** Returns the activity by which an entry reaches the join. */
  public String activityOf(String entry) {
    return join.after().get(entries.indexOf(entry)).text();
  }
}
