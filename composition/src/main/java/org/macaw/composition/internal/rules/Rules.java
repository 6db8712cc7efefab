package org.macaw.composition.internal.rules;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.formula.RuleViolation;

/** A model grounded for stepping. Threads may share it; each needs its own stepper. */
public final class Rules {
  /** The participants of all remembered matches and outcomes, at some hundred bytes each. */
  private static final long MOST_REMEMBERED = 500_000;

  /** Whether a member shows only its class, even where an event compares members. */
  final boolean forgetsMembers;

  private final Components components;
  private final Layout layout;
  private final ValueFlow flow;
  private final List<CompiledTransition> transitions = new ArrayList<>();
  private final List<List<List<CompiledTransition>>> bySource = new ArrayList<>();
  private final List<EventPlan> plans = new ArrayList<>();
  private final EventPlan silent;
  private final LocalStates locals = new LocalStates(this);
  private final Supplier<Dependents> dependents = Suppliers.memoize(this::findDependents);
  private final AtomicLong remembered = new AtomicLong();
  private final int mostParticipants;
  private final long members;
  private final boolean mayHaveFixedDelays;

  /** Used only under the lock of {@link #locals}. */
  private int rulesMade;

  private Rules(Components components, int[] aliased, boolean forgetsMembers) {
    this.forgetsMembers = forgetsMembers;
    this.components = components;
    flow = new ValueFlow(components);
    layout = new Layout(components, flow, aliased);
    List<List<CompiledTransition>> byEvent = emptyLists(components.events().size());
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      bySource.add(emptyLists(automaton.states().size()));
      for (Transition definition : automaton.transitions()) {
        CompiledTransition transition =
            new CompiledTransition(transitions.size(), a, automaton, definition);
        transitions.add(transition);
        bySource.get(a).get(definition.source()).add(transition);
        if (transition.event() != CompiledTransition.NO_EVENT) {
          byEvent.get(transition.event()).add(transition);
        }
      }
    }
    List<List<EventPlan.Port>> ports = emptyLists(byEvent.size());
    for (int q = 0; q < components.queues().size(); q++) {
      Queue queue = components.queues().get(q);
      for (Queue.Port port : queue.ports()) {
        ports.get(port.event()).add(new EventPlan.Port(q, queue.capacity(), port));
      }
    }
    for (int event = 0; event < byEvent.size(); event++) {
      EventPlan plan =
          new EventPlan(
              event, components.events().get(event).arity(), ports.get(event), byEvent.get(event));
      plans.add(plan);
      IntStream.range(0, plan.arity)
          .filter(p -> plan.compared[p] && !forgetsMembers)
          .forEach(p -> flow.compare(plan.event, p));
    }
    silent = new EventPlan(CompiledTransition.NO_EVENT, 0, List.of(), List.of());
    mostParticipants = plans.stream().mapToInt(EventPlan::participants).max().orElse(1);
    members = components.automata().stream().mapToLong(Automaton::size).sum();
    mayHaveFixedDelays =
        transitions.stream()
            .anyMatch(
                one ->
                    !(one.definition().timing().scv() instanceof Expression.Constant scv
                        && scv.value() > 0));
  }

  /** Grounds a model. An alias of a class behaves like it, and its members are told apart. */
  public static Rules of(Components components, int... aliased) {
    return new Rules(components, aliased, false);
  }

  /** Grounds a model in which nobody holds anybody: any member of its class answers to a name. */
  public static Rules forgettingMembers(Components components) {
    return new Rules(components, new int[0], true);
  }

  /** Tells whether a transition's event compares its member, or a member that this one holds. */
  public boolean comparesOwnMember(CompiledTransition transition) {
    EventPlan plan = planOf(transition);
    // A sender that merely names whom it serves chooses nothing.
    return IntStream.range(0, plan.arity)
        .anyMatch(
            p ->
                plan.compared[p]
                    && transition.slotAt[p] >= 0
                    && transition.slotAt[p] < transition.ownSlots
                    && (transition.definition().passive()
                        || plan.takes.length + plan.leaves.length > 0));
  }

  public boolean takesFromQueue(CompiledTransition transition) {
    return planOf(transition).takes.length > 0;
  }

  public Components components() {
    return components;
  }

  public Layout layout() {
    return layout;
  }

  /** Grounds an expression that reads only the shared state. */
  public Formula compile(Expression expression) {
    return new Scope(layout, new long[0], new int[0]).compile(expression);
  }

  /** Returns the local state with an {@link LocalState#id}. */
  public LocalState local(int id) {
    return locals.get(id);
  }

  public LocalStates locals() {
    return locals;
  }

  public List<CompiledTransition> transitions() {
    return Collections.unmodifiableList(transitions);
  }

  /** Returns what a transition that is not passive reads and writes. */
  public Support support(CompiledTransition sender) {
    return new Support(layout, sender, planOf(sender), UnaryOperator.identity());
  }

  /** Does the same for one local state, whose arguments may pick among the parts. */
  public Support support(Rule rule) {
    Scope scope = new Scope(layout, rule.local().slots(), rule.local().variables());
    return new Support(
        layout,
        rule.transition(),
        rule.plan(),
        expression -> scope.compile(expression).expression());
  }

  /**
   * Returns the transitions that an outcome can disturb in members that it does not move. Twice a
   * transition's index stands for its rate, and one more for whether it can fire at once.
   */
  public int[] disturbedBy(Outcome outcome) {
    Outcome.Readers known = outcome.disturbedRules;
    if (known == null) {
      known = new Outcome.Readers(dependents.get().of(outcome.touched));
      outcome.disturbedRules = known;
    }
    return known.numbers();
  }

  /** Tells whether any outcome can disturb one of those numbers. */
  public boolean mayBeDisturbed(int reader) {
    return dependents.get().has(reader);
  }

  public boolean mayHaveFixedDelays() {
    return mayHaveFixedDelays;
  }

  /** Returns the number of members that start outside the reservoirs. */
  public long members() {
    return members;
  }

  /** Returns the most members and entries that take part in one firing. */
  public int mostParticipants() {
    return mostParticipants;
  }

  /** Tells whether an argument of a state remembers which member it is. */
  public boolean keepsArgument(int automaton, int state, int position) {
    return flow.keepsArgument(automaton, state, position);
  }

  /** Tells whether a field of a queue's entries remembers which member it is. */
  public boolean keepsField(int queue, int field) {
    return flow.keepsField(queue, field);
  }

  /** Returns the local state of a member that has not moved yet. */
  public LocalState starting(int memberClass, int state) {
    Automaton automaton = components.automata().get(layout.automatonOf(memberClass));
    List<Integer> arguments = automaton.states().get(state).initialArguments();
    long[] key = new long[LocalStates.HEADER + arguments.size() + automaton.variables().size()];
    key[0] = memberClass;
    key[1] = state;
    int next = LocalStates.HEADER;
    for (int argument : arguments) {
      key[next++] = Values.integer(argument);
    }
    for (Variable variable : automaton.variables()) {
      key[next++] = variable.initial();
    }
    return locals.intern(key);
  }

  EventPlan planOf(CompiledTransition transition) {
    return transition.event() == CompiledTransition.NO_EVENT
        ? silent
        : plans.get(transition.event());
  }

  /** Books memory for a match or an outcome. Beyond the limit they are worked out each time. */
  boolean mayRemember(int participants) {
    return remembered.addAndGet(participants) <= MOST_REMEMBERED;
  }

  /** Returns the transitions from a local state whose guards it does not rule out. */
  List<Rule> specialise(LocalState local) {
    Scope scope = new Scope(layout, local.slots(), local.variables());
    List<Rule> rules = new ArrayList<>();
    for (CompiledTransition transition : bySource.get(local.automaton()).get(local.state())) {
      Formula guard = scope.compile(transition.definition().guard());
      if (guard.constant() != 0) {
        rules.add(new Rule(this, local, rulesMade++, transition, guard));
      }
    }
    return rules;
  }

  double queuePriority(int queue, long[] fields) {
    Queue definition = components.queues().get(queue);
    double priority =
        new Scope(layout, fields, new int[0]).compile(definition.priority()).value(new int[0]);
    if (Double.isNaN(priority)) {
      throw new RuleViolation(
          "the priority in " + definition.name() + " is not a number (NaN)", definition.location());
    }
    return priority;
  }

  private Dependents findDependents() {
    Dependents found = new Dependents();
    for (CompiledTransition transition : transitions) {
      Timing timing = transition.definition().timing();
      if (!transition.definition().passive()) {
        Support support = support(transition);
        if (!(timing instanceof Timing.Instant)) {
          found.add(2 * transition.index(), support.rateReads());
        }
        if (transition.mayBeInstantaneous) {
          found.add(2 * transition.index() + 1, support.reads());
        }
      }
    }
    return found;
  }

  private static <T> List<List<T>> emptyLists(int count) {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }
}
