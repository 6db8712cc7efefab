package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;

/** Works out what a firing changes, reading only the state before it. */
final class Effects {
  private final Configuration configuration;
  private final Rules rules;
  private final Scope scope;
  private final Move move;
  private final long[] key;

  /** Pairs of a shared variable and its new value. */
  final IntArrayList assignments = new IntArrayList();

  Effects(Configuration configuration, Move move) {
    this.configuration = configuration;
    this.move = move;
    rules = configuration.rules();
    scope = new Scope(configuration);
    int longest = rules.mostArguments();
    for (Automaton automaton : rules.components().automata()) {
      for (Automaton.State state : automaton.states()) {
        longest = Math.max(longest, state.arity() + automaton.variables().size());
      }
    }
    key = new long[LocalStates.HEADER + longest];
  }

  /** Returns where a party's member goes, and notes its assignments to shared variables. */
  LocalState target(int party) {
    Rule rule = move.rules[party];
    CompiledTransition transition = rule.transition;
    LocalState local = configuration.cohort(move.members[party]).local;
    if (transition.updates.length > 0) {
      update(transition, local, true, 0);
    }
    LocalState target = rule.target;
    if (target == null) {
      target = computeTarget(party, transition, local);
      rule.target = rule.fixedTarget ? target : null;
    }
    return target;
  }

  LocalState nextPhase(LocalState local) {
    System.arraycopy(local.key, 0, key, 0, local.key.length);
    key[2]++;
    return rules.locals().intern(key, local.key.length);
  }

  /** Returns the entry that a queue stores for the event's arguments. */
  LocalState entry(EventPlan.Port port) {
    key[0] = LocalStates.ENTRY;
    key[1] = port.queue;
    key[2] = 0;
    for (int p = 0; p < port.fields.length; p++) {
      int field = port.fields[p];
      key[LocalStates.HEADER + field] =
          stored(move.arguments[p], rules.identity().keepsField(port.queue, field));
    }
    return rules.locals().intern(key, LocalStates.HEADER + port.fields.length);
  }

  /** Returns the value of a slot of a party's transition. */
  long slot(int party, int slot) {
    long member = move.members[party];
    CompiledTransition transition = move.rules[party].transition;
    if (slot >= transition.ownSlots) {
      return move.arguments[transition.positionOfSlot[slot]];
    }
    return slot == Transition.SELF ? member : configuration.cohort(member).value(slot, 0);
  }

  private LocalState computeTarget(int party, CompiledTransition transition, LocalState local) {
    int state = transition.definition().target();
    if (state == rules.components().automata().get(local.automaton()).reservoir()) {
      return rules.starting(local.memberClass(), state);
    }
    key[0] = local.memberClass();
    key[1] = state;
    key[2] = 0;
    int at = LocalStates.HEADER;
    for (int i = 0; i < transition.targetOperands.length; i++) {
      CompiledTransition.Operand operand = transition.targetOperands[i];
      key[at++] =
          operand.formula == null
              ? stored(
                  slot(party, operand.slot),
                  rules.identity().keepsArgument(local.automaton(), state, i))
              : transition.integer(
                  operand.formula.value(scope.of(local, transition, move.arguments)));
    }
    for (int v = 0; v < local.variables.length; v++) {
      key[at + v] = local.variables[v];
    }
    update(transition, local, false, at);
    return rules.locals().intern(key, at + local.variables.length);
  }

  private long stored(long value, boolean keepsIdentity) {
    if (!Values.isMember(value)) {
      return value;
    }
    int memberClass = configuration.classOf(value);
    return keepsIdentity ? Values.held(memberClass) : Values.label(memberClass);
  }

  private void update(
      CompiledTransition transition, LocalState local, boolean shared, int keyOffset) {
    List<Variable> variables =
        shared
            ? rules.components().variables()
            : rules.components().automata().get(local.automaton()).variables();
    for (int i = 0; i < transition.updates.length; i++) {
      Transition.Update update = transition.definition().updates().get(i);
      if (update.shared() == shared) {
        Variable variable = variables.get(update.variable());
        int value =
            inRange(
                variable,
                transition.updates[i].value(scope.of(local, transition, move.arguments)),
                update);
        if (shared) {
          assign(variable, update, value);
        } else {
          key[keyOffset + update.variable()] = value;
        }
      }
    }
  }

  private void assign(Variable variable, Transition.Update update, int value) {
    for (int i = 0; i < assignments.size(); i += 2) {
      if (assignments.getInt(i) == update.variable()) {
        throw new RuleViolation(
            "two parties of " + firing() + " both write " + variable.name(), update.location());
      }
    }
    assignments.add(update.variable());
    assignments.add(value);
  }

  private int inRange(Variable variable, double value, Transition.Update update) {
    if ((int) value != value || value < variable.low() || value > variable.high()) {
      throw new RuleViolation(
          firing()
              + " sets "
              + variable.name()
              + " to "
              + RuleViolation.number(value)
              + ", and it holds the integers "
              + variable.low()
              + ".."
              + variable.high(),
          update.location());
    }
    return (int) value;
  }

  private String firing() {
    int event = move.rules[0].plan.event;
    return event == CompiledTransition.NO_EVENT
        ? "this transition"
        : "event " + rules.components().events().get(event).name();
  }
}
