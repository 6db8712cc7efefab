package org.macaw.composition.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Event;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;

/** A model compiled for stepping. Threads may share it; each needs its own {@link Stepper}. */
public final class Rules {
  private final Components components;
  private final Layout layout;
  private final FormulaCompiler compiler;
  private final List<List<List<CompiledTransition>>> bySource = new ArrayList<>();
  private final List<EventPlan> plans = new ArrayList<>();
  private final EventPlan silent;
  private final List<Formula> queuePriorities;
  private final IdentityAnalysis identity;
  private final LocalStates locals = new LocalStates(this);

  /** Evaluates what reads no shared state. Used only under the lock of {@link #locals}. */
  private final Scope localScope;

  private Rules(Components components, int[] aliased) {
    this.components = components;
    layout = new Layout(components, aliased);
    compiler = new FormulaCompiler(components, layout);
    List<List<CompiledTransition>> byEvent = emptyLists(components.events().size());
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      bySource.add(emptyLists(automaton.states().size()));
      for (Transition definition : automaton.transitions()) {
        CompiledTransition transition = new CompiledTransition(a, automaton, definition, compiler);
        bySource.get(a).get(definition.source()).add(transition);
        if (transition.event() != CompiledTransition.NO_EVENT) {
          byEvent.get(transition.event()).add(transition);
        }
      }
    }
    for (int event = 0; event < byEvent.size(); event++) {
      plans.add(new EventPlan(event, components, byEvent.get(event)));
    }
    silent = new EventPlan(CompiledTransition.NO_EVENT, components, List.of());
    queuePriorities =
        components.queues().stream().map(queue -> compiler.compile(queue.priority())).toList();
    identity = new IdentityAnalysis(components, plans);
    localScope = new Scope(new Configuration(this));
  }

  /** Compiles a model. An alias of a class behaves like it, and its members are told apart. */
  public static Rules of(Components components, int... aliased) {
    return new Rules(components, aliased);
  }

  public Components components() {
    return components;
  }

  public Layout layout() {
    return layout;
  }

  /** Compiles an expression over the state, to be evaluated in a {@link Scope}. */
  public Formula compile(Expression expression) {
    return compiler.compile(expression);
  }

  /** Returns the local state with an {@link LocalState#id}. */
  public LocalState local(int id) {
    return locals.get(id);
  }

  public List<CompiledTransition> transitions() {
    return bySource.stream().flatMap(List::stream).flatMap(List::stream).toList();
  }

  public boolean mayHaveFixedDelays() {
    return transitions().stream()
        .anyMatch(
            transition ->
                !(transition.scvExpression instanceof Expression.Constant scv && scv.value() > 0));
  }

  /** Returns the number of members that start outside the reservoirs. */
  public long members() {
    return components.automata().stream().mapToLong(Automaton::size).sum();
  }

  LocalStates locals() {
    return locals;
  }

  IdentityAnalysis identity() {
    return identity;
  }

  /** Returns the local state of a member that has not moved yet. */
  LocalState starting(int memberClass, int state) {
    List<Variable> variables =
        components.automata().get(layout.automatonOf(memberClass)).variables();
    long[] key = new long[LocalStates.HEADER + variables.size()];
    key[0] = memberClass;
    key[1] = state;
    for (int v = 0; v < variables.size(); v++) {
      key[LocalStates.HEADER + v] = variables.get(v).initial();
    }
    return locals.intern(key, key.length);
  }

  /** Returns the most parties that an event has, its sender included. */
  int mostParties() {
    return 1 + plans.stream().mapToInt(plan -> plan.parties.length).max().orElse(0);
  }

  int mostArguments() {
    return components.events().stream().mapToInt(Event::arity).max().orElse(0);
  }

  /** Returns the transitions from a local state whose guards it does not rule out. */
  List<Rule> specialise(int automaton, int state, long[] slots, int[] variables) {
    Scope scope = localScope.of(slots, variables);
    List<Rule> rules = new ArrayList<>();
    for (CompiledTransition transition : bySource.get(automaton).get(state)) {
      double guard = decided(transition, transition.definition().guard(), transition.guard, scope);
      if (guard != 0) {
        EventPlan plan =
            transition.event() == CompiledTransition.NO_EVENT
                ? silent
                : plans.get(transition.event());
        rules.add(
            new Rule(
                transition,
                plan,
                !Double.isNaN(guard),
                decided(transition, transition.amountExpression, transition.amount, scope),
                decided(transition, transition.scvExpression, transition.scv, scope)));
      }
    }
    return rules;
  }

  double queuePriority(int queue, long[] fields) {
    double priority = queuePriorities.get(queue).value(localScope.of(fields, new int[0]));
    if (Double.isNaN(priority)) {
      Queue definition = components.queues().get(queue);
      throw new RuleViolation(
          "the priority in " + definition.name() + " is not a number (NaN)", definition.location());
    }
    return priority;
  }

  /** Returns NaN for what must wait until the transition is enabled, faults included. */
  private static double decided(
      CompiledTransition transition, Expression expression, Formula formula, Scope scope) {
    try {
      double value = transition.isLocal(expression) ? formula.value(scope) : Double.NaN;
      return value >= 0 && Double.isFinite(value) ? value : Double.NaN;
    } catch (RuleViolation notYetAnError) {
      return Double.NaN;
    }
  }

  private static List<List<CompiledTransition>> emptyLists(int count) {
    return Stream.<List<CompiledTransition>>generate(ArrayList::new).limit(count).toList();
  }
}
