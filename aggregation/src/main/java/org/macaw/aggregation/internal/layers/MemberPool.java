package org.macaw.aggregation.internal.layers;

import java.util.function.IntToDoubleFunction;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;

/**
 * The members of one class, or a resource whose users share its speed. Pools compare by identity.
 */
public final class MemberPool {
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
  private final RoleArgument member;
  private final IntToDoubleFunction slowdown;

  private MemberPool(
      String name, Kind kind, int size, RoleArgument member, IntToDoubleFunction slowdown) {
    this.name = name;
    this.kind = kind;
    this.size = size;
    this.member = member;
    this.slowdown = slowdown;
  }

  static MemberPool of(Components components, int automaton, int memberClass, Kind kind) {
    Automaton owner = components.automata().get(automaton);
    Automaton.MemberClass members = owner.classes().get(memberClass);
    return new MemberPool(
        owner.name() + (owner.classes().size() > 1 ? "[" + members.label() + "]" : ""),
        kind,
        owner.reservoir() == Automaton.BOUNDED ? members.size() : UNLIMITED,
        new RoleArgument(RoleArgument.Role.SELF, automaton, memberClass + 1),
        users -> 1);
  }

  static MemberPool shared(String name, IntToDoubleFunction slowdown) {
    return new MemberPool(name, Kind.SHARED, UNLIMITED, RoleArgument.integer(0), slowdown);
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

  RoleArgument member() {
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
