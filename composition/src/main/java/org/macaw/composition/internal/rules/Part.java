package org.macaw.composition.internal.rules;

import org.macaw.automata.internal.model.Components;

/**
 * A shared variable, the members of an automaton, or a queue.
 *
 * @param index its place among the model's parts of that kind
 */
public record Part(Kind kind, int index) implements InteractionGraph.Vertex {
  /** What a part is. */
  public enum Kind {
    VARIABLE,
    AUTOMATON,
    QUEUE
  }

  @Override
  public String name(Components components) {
    return switch (kind) {
      case VARIABLE -> components.variables().get(index).name();
      case AUTOMATON -> components.automata().get(index).name();
      case QUEUE -> components.queues().get(index).name();
    };
  }
}
