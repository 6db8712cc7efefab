package org.macaw.automata.internal.syntax;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.syntax.Term.Name;

/** A statement that introduces a name. */
public sealed interface Declaration {
  /** Returns the name that it introduces. */
  Name name();

  /** {@code param name = value}. */
  record OfParameter(Name name, Term value) implements Declaration {}

  /** {@code formula name = value}. */
  record OfFormula(Name name, Term value) implements Declaration {}

  /** {@code measure name[i in 1..n][c in A] = formula}, with any number of indexes. */
  record OfMeasure(Name name, List<Term.Binding> indexes, Term formula) implements Declaration {}

  /** {@code use name[family] = component(arguments)}. */
  record OfInstance(
      Name name, Term.@Nullable Binding family, Name component, List<InstanceArgument> arguments)
      implements Declaration {}

  /** {@code require condition}. It introduces no name: this is the keyword. */
  record OfRequirement(Name name, Term condition) implements Declaration {}

  /** An argument of a {@code use}, with the parameter that it is for if it names that. */
  record InstanceArgument(@Nullable Name parameter, Term value) {}

  /** {@code var name : low..high = initial}. */
  record OfVariable(
      Name name, Term.@Nullable Binding family, Term low, Term high, @Nullable Term initial)
      implements Declaration {
    /** Returns one member of its family. */
    public OfVariable named(Name fullName) {
      return new OfVariable(fullName, null, low, high, initial);
    }
  }

  /** {@code queue name : put -> take}, with its clauses. */
  record OfQueue(
      Name name,
      Term.@Nullable Binding family,
      Use put,
      Use take,
      @Nullable Use leave,
      @Nullable Term capacity,
      @Nullable Term priority)
      implements Declaration {
    /** Returns the put, the take and the leave, if there is one. */
    public List<Use> ports() {
      return leave == null ? List.of(put, take) : List.of(put, take, leave);
    }
  }

  /**
   * An automaton with its body.
   *
   * @param sizes the members of each class, or null for one member
   * @param classNames empty unless the classes are named
   */
  record OfAutomaton(
      Name name,
      Term.@Nullable Binding family,
      @Nullable Term sizes,
      List<Name> classNames,
      List<OfVariable> variables,
      List<Share> initial,
      List<TransitionSyntax> transitions)
      implements Declaration {}

  /** A statement of a network. */
  sealed interface OfNetwork extends Declaration {}

  /** {@code class name : 3 at A, 2 at B}, or {@code class name : rate 0.5 scv 2 at A}. */
  record OfClass(Name name, boolean open, List<Share> starts, @Nullable Term scv)
      implements OfNetwork {}

  /**
   * {@code station name : ...}, with its clauses under their keywords, and the words that stand
   * alone.
   */
  record OfStation(Name name, String discipline, Map<String, Term> clauses, Set<String> flags)
      implements OfNetwork {}

  /** {@code route jobClass : name -> targets}. It introduces no name: this is its station's. */
  record OfRoute(Name name, @Nullable Name jobClass, List<Destination> targets)
      implements OfNetwork {}

  /** {@code station probability as becomes}, in a route. */
  record Destination(Name station, @Nullable Term probability, @Nullable Name becomes) {}

  /** {@code subnet name : parts limit K}. */
  record OfSubnet(Name name, List<Name> parts, @Nullable Term limit) implements OfNetwork {}

  /** A state or a station, with the members or jobs that it gets, if that is given. */
  record Share(Name state, List<Term> arguments, @Nullable Term count) {
    public Share(Name state, @Nullable Term count) {
      this(state, List.of(), count);
    }
  }
}
