package org.macaw.aggregation.internal.layers;

import java.util.function.IntToDoubleFunction;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;

/**
 * The members of one class, or a resource whose users share its speed. Pools compare by identity.
 */
public final class Pool {
  /** The size of a pool that takes every request at once. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** What a pool does. */
  public enum Kind {
    /** Its members cycle by themselves. */
    CLIENTS,
    /** Its members take requests from one FIFO queue. */
    SERVERS,
    /** It serves all requests at once, the slower the more there are. */
    SHARED
  }

  private final String name;
  private final Kind kind;
  private final int size;
  private final Datum member;
  private final IntToDoubleFunction slowdown;

  private Pool(String name, Kind kind, int size, Datum member, IntToDoubleFunction slowdown) {
    this.name = name;
    this.kind = kind;
    this.size = size;
    this.member = member;
    this.slowdown = slowdown;
  }

  static Pool of(Components components, int automaton, int memberClass, Kind kind) {
    Automaton owner = components.automata().get(automaton);
    Automaton.MemberClass members = owner.classes().get(memberClass);
    return new Pool(
        owner.name() + (owner.classes().size() > 1 ? "[" + members.label() + "]" : ""),
        kind,
        owner.reservoir() == Automaton.BOUNDED ? members.size() : UNLIMITED,
        new Datum(Datum.Role.SELF, automaton, memberClass + 1),
        users -> 1);
  }

  static Pool shared(String name, IntToDoubleFunction slowdown) {
    return new Pool(name, Kind.SHARED, UNLIMITED, Datum.integer(0), slowdown);
  }

  public Kind kind() {
    return kind;
  }

  public int size() {
    return size;
  }

  /** Returns how many times longer work takes with so many users than with one. */
  public double slowdown(int users) {
    return slowdown.applyAsDouble(users);
  }

  Datum member() {
    return member;
  }

  int automaton() {
    return member.automaton();
  }

  @Override
  public String toString() {
    return name;
  }
}
