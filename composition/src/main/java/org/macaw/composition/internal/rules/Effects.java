package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.formula.RuleViolation;

/** Works out the outcomes of a ground rule, which are many only if a target reads shared state. */
final class Effects {
  /** A number in the key of a party's target: a computed argument, or else an own variable. */
  private record Entry(int party, int place, Formula formula, @Nullable Assignment assignment) {}

  private final Binding binding;
  private final Rules rules;
  private final int firstClass;
  private final List<Entry> computed = new ArrayList<>();
  private final List<Assignment> shared = new ArrayList<>();
  private final Map<IntArrayList, Outcome> outcomes = new ConcurrentHashMap<>();
  private final boolean constant;

  Effects(Binding binding, int firstClass) {
    this.binding = binding;
    this.firstClass = firstClass;
    rules = binding.rules.get(0).rules;
    int event = binding.plan.event;
    String firing =
        event == CompiledTransition.NO_EVENT
            ? "this transition"
            : "event " + rules.components().events().get(event).name();
    for (int party = 0; party < binding.rules.size(); party++) {
      CompiledTransition transition = binding.rules.get(party).transition();
      Automaton owner = rules.components().automata().get(transition.automaton());
      Scope scope = binding.scope(party);
      List<Argument> arguments = transition.definition().targetArguments();
      for (int i = 0; i < arguments.size(); i++) {
        if (arguments.get(i) instanceof Argument.Computed argument) {
          computed.add(new Entry(party, i, scope.compile(argument.value()), null));
        }
      }
      for (Transition.Update update : transition.definition().updates()) {
        Variable variable =
            (update.shared() ? rules.components().variables() : owner.variables())
                .get(update.variable());
        Formula value = scope.compile(update.value());
        Assignment assignment =
            new Assignment(update.variable(), variable, value, firing, update.location());
        if (update.shared()) {
          addShared(assignment);
        } else if (transition.definition().target() != owner.reservoir()) {
          computed.add(new Entry(party, arguments.size() + update.variable(), value, assignment));
        }
      }
    }
    constant = computed.stream().noneMatch(entry -> Double.isNaN(entry.formula.constant()));
  }

  private void addShared(Assignment assignment) {
    if (shared.stream().anyMatch(earlier -> earlier.index() == assignment.index())) {
      throw new RuleViolation(
          "two parties of " + assignment.firing() + " both write " + assignment.variable().name(),
          assignment.location());
    }
    shared.add(assignment);
  }

  static Outcome nextPhase(Rules rules, LocalState local) {
    long[] key = local.key().clone();
    key[LocalStates.PHASE]++;
    int[] holds = Arrays.stream(local.heldSlots()).map(slot -> Source.of(0, slot)).toArray();
    Outcome.Arrival[] arrival = {new Outcome.Arrival(rules.locals().intern(key), holds, false)};
    return new Outcome(
        CompiledTransition.NO_EVENT, Values.NO_CLASS, new LocalState[] {local}, arrival, List.of());
  }

  boolean isConstant() {
    return constant;
  }

  Outcome outcome(int[] cells) {
    IntArrayList values = new IntArrayList(computed.size());
    for (Entry entry : computed) {
      values.add(
          entry.assignment != null
              ? entry.assignment.value(cells)
              : binding.rules.get(entry.party).transition().integer(entry.formula.value(cells)));
    }
    Outcome outcome = outcomes.get(values);
    if (outcome == null) {
      outcome = build(values);
      if (!constant && rules.mayRemember(binding.participants.length)) {
        outcomes.put(values, outcome);
      }
    }
    return outcome;
  }

  private Outcome build(IntArrayList values) {
    List<Outcome.Arrival> arrivals = new ArrayList<>();
    for (int party = 0; party < binding.rules.size(); party++) {
      arrivals.add(target(party, values));
    }
    for (EventPlan.Port port : binding.plan.puts) {
      arrivals.add(entry(port));
    }
    LocalState[] participants =
        Arrays.stream(binding.participants).map(Objects::requireNonNull).toArray(LocalState[]::new);
    return new Outcome(
        binding.plan.event,
        firstClass,
        participants,
        arrivals.toArray(Outcome.Arrival[]::new),
        shared);
  }

  private Outcome.Arrival target(int party, IntArrayList values) {
    LocalState local = binding.rules.get(party).local();
    Transition transition = binding.rules.get(party).transition().definition();
    int state = transition.target();
    if (state == rules.components().automata().get(local.automaton()).reservoir()) {
      return new Outcome.Arrival(rules.starting(local.memberClass(), state), new int[0], false);
    }
    List<Argument> arguments = transition.targetArguments();
    long[] key = new long[LocalStates.HEADER + arguments.size() + local.variables().length];
    key[0] = local.memberClass();
    key[1] = state;
    for (int v = 0; v < local.variables().length; v++) {
      key[LocalStates.HEADER + arguments.size() + v] = local.variable(v);
    }
    long[] slots = binding.slots(party);
    IntArrayList holds = new IntArrayList();
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i) instanceof Argument.Name name) {
        key[LocalStates.HEADER + i] =
            stored(slots[name.slot()], rules.keepsArgument(local.automaton(), state, i));
        if (Values.isMember(key[LocalStates.HEADER + i])) {
          holds.add(binding.source(party, name.slot()));
        }
      }
    }
    for (int i = 0; i < computed.size(); i++) {
      Entry entry = computed.get(i);
      if (entry.party == party) {
        key[LocalStates.HEADER + entry.place] =
            entry.assignment == null ? Values.integer(values.getInt(i)) : values.getInt(i);
      }
    }
    return new Outcome.Arrival(rules.locals().intern(key), holds.toIntArray(), false);
  }

  private Outcome.Arrival entry(EventPlan.Port port) {
    long[] key = new long[LocalStates.HEADER + port.fields.length];
    int[] sources = new int[port.fields.length];
    key[0] = LocalStates.ENTRY;
    key[1] = port.queue;
    for (int p = 0; p < port.fields.length; p++) {
      int field = port.fields[p];
      key[LocalStates.HEADER + field] =
          stored(binding.arguments[p], rules.keepsField(port.queue, field));
      sources[field] = binding.sources[p];
    }
    LocalState entry = rules.locals().intern(key);
    int[] holds = Arrays.stream(entry.heldSlots()).map(field -> sources[field]).toArray();
    return new Outcome.Arrival(entry, holds, port.operation == Queue.Operation.PUT_FIRST);
  }

  private static long stored(long value, boolean keepsIdentity) {
    return Values.isMember(value) && !keepsIdentity ? Values.label(Values.payload(value)) : value;
  }
}
