package org.macaw.automata.internal.model;

import java.util.List;

/** A system of automata, queues and shared variables. Parts refer to each other by list index. */
public record Components(
    List<Automaton> automata, List<Event> events, List<Queue> queues, List<Variable> variables) {}
