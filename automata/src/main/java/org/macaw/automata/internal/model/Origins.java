package org.macaw.automata.internal.model;

import java.util.List;
import java.util.Map;

/**
 * The instances and families that a model's parts were written out from.
 *
 * @param instances each before those inside it
 * @param byName for the name of an automaton, a queue, a shared variable or an event
 */
public record Origins(List<Origin.Instance> instances, Map<String, Origin> byName) {
  /** Those of a model without instances and families. */
  public static final Origins NONE = new Origins(List.of(), Map.of());

  /** Returns the origin of the part that has this name in the checked model. */
  public Origin of(String name) {
    Origin origin = byName.get(name);
    return origin != null ? origin : new Origin(null, name, null);
  }
}
