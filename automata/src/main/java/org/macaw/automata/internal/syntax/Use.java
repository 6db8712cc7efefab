package org.macaw.automata.internal.syntax;

import java.util.List;

/**
 * A state or an event with its arguments.
 *
 * @param name the first word
 * @param path all that stands before the arguments, as in {@code Shard[2].start}
 */
public record Use(Term.Name name, Term path, List<Term> arguments) {
  public Use(Term.Name name, List<Term> arguments) {
    this(name, name, arguments);
  }
}
