package org.macaw.automata.language;

import java.util.StringJoiner;

/** Fills in a queue of a {@link ModelBuilder}. */
public final class QueueBuilder {
  private final Phrases phrases;
  private final StringJoiner line = new StringJoiner(" ");

  QueueBuilder(Phrases phrases, String name, String put, String take) {
    this.phrases = phrases;
    line.add(
        "queue "
            + phrases.declared(name)
            + " : "
            + phrases.event(put)
            + " -> "
            + phrases.event(take));
  }

  /** Blocks the event that fills the queue while it holds so many entries. */
  public QueueBuilder capacity(int entries) {
    return capacity(phrases.number(entries));
  }

  /** Sets the capacity to an expression over parameters. */
  public QueueBuilder capacity(String entries) {
    line.add("capacity " + phrases.expression(entries));
    return this;
  }

  /** Offers first the entry for which an expression over its arguments is highest. */
  public QueueBuilder priority(String expression) {
    line.add("priority " + phrases.expression(expression));
    return this;
  }

  /** Lets an event, such as {@code timeout(c)}, remove the oldest entry with its arguments. */
  public QueueBuilder leave(String event) {
    line.add("leave " + phrases.event(event));
    return this;
  }

  String line() {
    return line.toString();
  }
}
