package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.QueueOutline;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.check.problems.Requirement;
import org.macaw.automata.internal.check.terms.Scoped;
import org.macaw.automata.internal.check.terms.Symbols;
import org.macaw.automata.internal.check.terms.TermChecker;
import org.macaw.automata.internal.check.terms.TermScope;
import org.macaw.automata.internal.check.terms.Value;
import org.macaw.automata.internal.check.terms.Value.Scalar;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.internal.syntax.Declaration;
import org.macaw.automata.internal.syntax.Term;

/** Builds the automata, queues and variables of a model whose parameters have their values. */
public final class ComponentChecker {
  private final TermChecker terms;
  private final Problems problems;
  private final ModelOutline outline;
  private final ArgumentTypes suppliers;
  private final Populations populations;

  public ComponentChecker(
      TermChecker terms,
      Problems problems,
      ModelOutline outline,
      ArgumentTypes suppliers,
      Populations populations) {
    this.terms = terms;
    this.problems = problems;
    this.outline = outline;
    this.suppliers = suppliers;
    this.populations = populations;
  }

  /** Returns the components. After an error they lack the parts that it touches. */
  public Components check() {
    // A transition may count the classes of an automaton that is declared further down.
    List<List<Automaton.MemberClass>> classes = new ArrayList<>();
    for (AutomatonOutline automaton : outline.automata()) {
      classes.add(populations.populate(automaton, terms));
    }
    outline.expansion().formulas().define(terms);
    List<Automaton> automata = new ArrayList<>();
    for (AutomatonOutline automaton : outline.automata()) {
      automata.add(automaton(automaton, classes.get(automaton.index())));
    }

    List<Queue> queues = new ArrayList<>();
    for (QueueOutline queue : outline.queues().values()) {
      queues.add(queue(queue));
    }
    return new Components(
        List.copyOf(automata),
        outline.eventOutline().events(),
        List.copyOf(queues),
        variables(outline.expansion().variables()));
  }

  private Automaton automaton(AutomatonOutline automaton, List<Automaton.MemberClass> classes) {
    StateChecker.check(automaton, problems);
    List<Automaton.State> states = new ArrayList<>();
    Map<String, List<Integer>> initial = new HashMap<>();
    automaton
        .syntax()
        .initial()
        .forEach(share -> initial.put(share.state().text(), arguments(share, automaton.scope())));
    for (int i = 0; i < automaton.states().size(); i++) {
      Term.Name name = automaton.states().name(i);
      states.add(
          new Automaton.State(
              name.text(),
              automaton.states().arity(i),
              initial.getOrDefault(name.text(), List.of()),
              name.location()));
    }
    List<Transition> transitions = new ArrayList<>();
    for (TransitionOutline each : automaton.transitions()) {
      transitions.addAll(
          new TransitionChecker(
                  terms,
                  problems,
                  automaton,
                  each,
                  scope(automaton, each),
                  outline.expansion().variables())
              .check());
    }
    return new Automaton(
        automaton.name().text(),
        classes,
        List.copyOf(states),
        variables(automaton.variables()),
        List.copyOf(transitions),
        automaton.reservoir(),
        automaton.name().location());
  }

  private List<Integer> arguments(Declaration.Share share, TermScope scope) {
    return share.arguments().stream()
        .map(term -> Objects.requireNonNullElse(terms.integer(term, scope, "the argument"), 0))
        .toList();
  }

  private TermScope scope(AutomatonOutline automaton, TransitionOutline transition) {
    boolean mayFire = populations.size(automaton) > 0 || populations.classes(automaton).isEmpty();
    TermScope scope =
        transition
            .scope()
            .at(TermScope.Place.TRANSITION)
            .withOwnVariables(automaton.ownVariables())
            .liveIf(mayFire)
            .with(Symbols.SELF, Scalar.slot(Transition.SELF, automaton.index()));
    for (int slot = 1; slot < transition.slots().size(); slot++) {
      scope =
          scope.with(
              transition.slots().get(slot),
              Scalar.slot(slot, suppliers.ownerOfSlot(automaton.index(), transition, slot)));
    }
    return scope;
  }

  private Queue queue(QueueOutline queue) {
    Declaration.OfQueue syntax = queue.syntax();
    TermScope scope = queue.scope();
    for (int i = 0; i < queue.fields().size(); i++) {
      scope = scope.with(queue.fields().get(i), Scalar.slot(i, Scalar.PLAIN));
    }
    Expression priority =
        syntax.priority() == null
            ? null
            : terms.expression(syntax.priority(), scope, Requirement.FINITE, "the priority");
    return new Queue(
        syntax.name().text(),
        queue.fields().size(),
        queue.ports(),
        capacity(syntax.capacity(), queue.scope()),
        Objects.requireNonNullElse(priority, Expression.ZERO),
        syntax.name().location());
  }

  private int capacity(@Nullable Term term, TermScope scope) {
    if (term == null || (term instanceof Term.Name && Value.isInfinity(terms.value(term, scope)))) {
      return Queue.UNLIMITED;
    }
    Integer capacity = terms.integer(term, scope, "the capacity");
    if (capacity != null && capacity < 0) {
      problems.error(term.location(), Requirement.NOT_NEGATIVE.complaint("the capacity", capacity));
    }
    return Objects.requireNonNullElse(capacity, Queue.UNLIMITED);
  }

  private List<Variable> variables(List<Scoped<Declaration.OfVariable>> declarations) {
    List<Variable> variables = new ArrayList<>();
    for (Scoped<Declaration.OfVariable> declaration : declarations) {
      variables.add(variable(declaration.syntax(), declaration.scope()));
    }
    return List.copyOf(variables);
  }

  private Variable variable(Declaration.OfVariable syntax, TermScope scope) {
    Term.Name name = syntax.name();
    Integer low = terms.integer(syntax.low(), scope, "the lowest value of " + name.quoted());
    Integer high = terms.integer(syntax.high(), scope, "the highest value of " + name.quoted());
    Term start = syntax.initial();
    Integer initial =
        start == null ? low : terms.integer(start, scope, "the initial value of " + name.quoted());
    if (low != null && high != null && (low > high || (long) high - low >= Integer.MAX_VALUE)) {
      problems.error(
          syntax.low().location(),
          "the range "
              + low
              + ".."
              + high
              + " of "
              + name.quoted()
              + (low > high
                  ? " is empty"
                  : " is too wide; it may hold " + Integer.MAX_VALUE + " values"));
    } else if (low != null && high != null && initial != null) {
      Variable variable = new Variable(name.text(), low, high, initial, name.location());
      if (start != null && (initial < low || initial > high)) {
        problems.error(start.location(), Requirement.outOfRange(variable, "starts at", initial));
      }
      return variable;
    }
    // The widest range causes no further errors.
    return new Variable(name.text(), Integer.MIN_VALUE, Integer.MAX_VALUE, 0, name.location());
  }
}
