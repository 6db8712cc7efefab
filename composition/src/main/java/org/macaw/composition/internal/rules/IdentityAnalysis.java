package org.macaw.composition.internal.rules;

import java.util.List;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;

/**
 * Finds the arguments that must remember which member they are, because they can reach a place
 * where two suppliers have to agree. All others keep only a class, which merges states: a server
 * that has replied no longer knows whom it served.
 */
final class IdentityAnalysis {
  private final Components components;
  private final boolean[][] positions;
  private final boolean[][] fields;
  private final boolean[][][] arguments;
  private boolean changed;

  IdentityAnalysis(Components components, List<EventPlan> plans) {
    this.components = components;
    positions = plans.stream().map(plan -> plan.compared.clone()).toArray(boolean[][]::new);
    fields =
        components.queues().stream()
            .map(queue -> new boolean[queue.arity()])
            .toArray(boolean[][]::new);
    arguments =
        components.automata().stream()
            .map(
                automaton ->
                    automaton.states().stream()
                        .map(state -> new boolean[state.arity()])
                        .toArray(boolean[][]::new))
            .toArray(boolean[][][]::new);
    do {
      changed = false;
      for (int a = 0; a < arguments.length; a++) {
        for (Transition transition : components.automata().get(a).transitions()) {
          flowBack(transition, arguments[a]);
        }
      }
      for (int q = 0; q < fields.length; q++) {
        flowBack(components.queues().get(q), fields[q]);
      }
    } while (changed);
  }

  boolean keepsArgument(int automaton, int state, int position) {
    return arguments[automaton][state][position];
  }

  boolean keepsField(int queue, int field) {
    return fields[queue][field];
  }

  private void flowBack(Transition transition, boolean[][] states) {
    boolean[] slots = new boolean[transition.slots()];
    markSlots(transition.targetArguments(), states[transition.target()], slots);
    int sourceArity = states[transition.source()].length;
    Transition.EventUse use = transition.event();
    if (use != null) {
      markSlots(use.arguments(), positions[use.event()], slots);
      for (int p = 0; p < use.arguments().size(); p++) {
        if (use.arguments().get(p) instanceof Argument.Name name && name.slot() > sourceArity) {
          raise(positions[use.event()], p, slots[name.slot()]);
        }
      }
    }
    for (int i = 0; i < sourceArity; i++) {
      raise(states[transition.source()], i, slots[i + 1]);
    }
  }

  private void flowBack(Queue queue, boolean[] kept) {
    for (Queue.Port port : queue.ports()) {
      boolean stores =
          port.operation() == Queue.Operation.PUT || port.operation() == Queue.Operation.PUT_FIRST;
      for (int p = 0; p < components.events().get(port.event()).arity(); p++) {
        int field = port.fields().get(p);
        if (stores) {
          raise(positions[port.event()], p, kept[field]);
        } else {
          raise(kept, field, positions[port.event()][p]);
        }
      }
    }
  }

  private static void markSlots(List<Argument> uses, boolean[] needed, boolean[] slots) {
    for (int i = 0; i < uses.size(); i++) {
      if (needed[i] && uses.get(i) instanceof Argument.Name name) {
        slots[name.slot()] = true;
      }
    }
  }

  private void raise(boolean[] flags, int index, boolean needed) {
    if (needed && !flags[index]) {
      flags[index] = true;
      changed = true;
    }
  }
}
