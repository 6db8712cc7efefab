package org.macaw.automata.internal.syntax;

import java.util.List;

/**
 * A state or an event with its arguments.
 *
 * @param name the first word
 * @param path all that stands before the arguments, as in {@code Shard[2].start}
 * @param optional whether what waits for this event is left out if nobody sends it
 */
public record Use(Term.Name name, Term path, List<Term> arguments, boolean optional) {
  public Use(Term.Name name, Term path, List<Term> arguments) {
    this(name, path, arguments, false);
  }

  public Use(Term.Name name, List<Term> arguments) {
    this(name, name, arguments);
  }
}
