package org.macaw.composition.internal.state;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Variable;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.macaw.composition.internal.rules.Layout;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.LocalStates;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Values;

/**
 * Carries states from one model into another, matching their parts by name. A state that the other
 * model cannot hold is an error. Threads may share it.
 */
public final class Transplant {
  private static final int ABSENT = -1;

  private final Components before;
  private final Components after;
  private final int[] classes;
  private final int[][] states;
  private final int[] queues;

  /** Matches two models, and fails if their populations or variables differ. */
  public Transplant(Components before, Components after) {
    this.before = before;
    this.after = after;
    Layout layout = new Layout(after);
    int[] automata = match(before.automata(), after.automata(), Automaton::name);
    IntArrayList matched = new IntArrayList();
    states = new int[automata.length][];
    for (int a = 0; a < automata.length; a++) {
      Automaton old = before.automata().get(a);
      if (automata[a] == ABSENT) {
        throw invalid("it has no automaton " + old.name(), old.location());
      }
      Automaton automaton = after.automata().get(automata[a]);
      checkVariables(old.variables(), automaton.variables());
      states[a] = match(old.states(), automaton.states(), Automaton.State::name);
      for (int place : match(old.classes(), automaton.classes(), Automaton.MemberClass::label)) {
        matched.add(place == ABSENT ? ABSENT : layout.memberClass(automata[a], place + 1));
      }
    }
    classes = matched.toIntArray();
    queues = match(before.queues(), after.queues(), Queue::name);
    checkVariables(before.variables(), after.variables());
    checkPopulations(new Layout(before), layout);
  }

  /** Replaces a configuration of the second model by a state of the first. It may be vanishing. */
  public void copy(Configuration from, Configuration into) {
    try {
      copyParts(from, into);
    } catch (Misfit misfit) {
      throw invalid(
          misfit.getMessage() + "\n  in the state: " + Descriptions.of(from), misfit.location());
    }
  }

  private void copyParts(Configuration from, Configuration into) {
    into.clear();
    for (int v = 0; v < before.variables().size(); v++) {
      into.cells[v] = inRange(from.cells[v], after.variables().get(v));
    }
    List<Cohort> originals = from.cohorts();
    originals.removeIf(cohort -> cohort.local.isReservoir() && cohort.holders == 0);
    Int2ObjectMap<Cohort> copies = new Int2ObjectOpenHashMap<>();
    for (Cohort cohort : originals) {
      LocalState local =
          cohort.local.isEntry()
              ? entry(cohort.local, from.rules(), into.rules())
              : member(cohort.local, from.rules(), into.rules());
      copies.put(cohort.index, into.add(local, cohort.count));
    }
    for (Cohort cohort : originals) {
      Cohort copy = copies.get(cohort.index);
      for (int slot : copy.local.heldSlots()) {
        copy.hold(slot, copies.get(cohort.held[slot].index));
      }
      if (copy.local.isEntry()) {
        into.lines[copy.local.queue()].add(copy, false);
      }
    }
    for (Cohort cohort : originals) {
      if (!cohort.local.isEntry()) {
        into.settle(copies.get(cohort.index));
      }
    }
    into.fillReservoirs();
    checkCapacities(into);
  }

  private LocalState member(LocalState old, Rules from, Rules to) {
    Automaton oldOwner = before.automata().get(old.automaton());
    int memberClass = memberClass(old.memberClass(), from);
    int automaton = to.layout().automatonOf(memberClass);
    Automaton owner = after.automata().get(automaton);
    int state = states[old.automaton()][old.state()];
    if (state == ABSENT || owner.states().get(state).arity() != old.arity()) {
      throw new Misfit(
          owner.name() + " has no such state as " + oldOwner.states().get(old.state()).name(),
          owner.location());
    }
    long[] key = old.key().clone();
    key[0] = memberClass;
    key[1] = state;
    for (int i = 0; i < old.arity(); i++) {
      key[LocalStates.HEADER + i] =
          value(
              old.argument(i),
              from,
              from.keepsArgument(old.automaton(), old.state(), i),
              to.keepsArgument(automaton, state, i));
    }
    for (int v = 0; v < old.variables().length; v++) {
      inRange(old.variable(v), owner.variables().get(v));
    }
    LocalState local = to.locals().intern(key);
    if (!hasPhase(local)) {
      throw new Misfit(
          "the delay in "
              + owner.name()
              + "."
              + owner.states().get(state).name()
              + " has no phase "
              + (old.phase() + 1),
          owner.states().get(state).location());
    }
    return local;
  }

  /** An scv that depends on the shared state is unknown here, and allows any phase. */
  private static boolean hasPhase(LocalState local) {
    return local.phase() == 0
        || Arrays.stream(local.timed())
            .anyMatch(
                rule ->
                    Double.isNaN(rule.scv())
                        || (rule.scv() > 0 && local.phase() < Coxian.phases(rule.scv())));
  }

  private LocalState entry(LocalState old, Rules from, Rules to) {
    int queue = queues[old.queue()];
    if (queue == ABSENT || after.queues().get(queue).arity() != old.arity()) {
      Queue definition = before.queues().get(old.queue());
      throw new Misfit("it has no such queue as " + definition.name(), definition.location());
    }
    long[] key = old.key().clone();
    key[1] = queue;
    for (int i = 0; i < old.arity(); i++) {
      key[LocalStates.HEADER + i] =
          value(old.argument(i), from, from.keepsField(old.queue(), i), to.keepsField(queue, i));
    }
    if (old.arity() > 0
        && !Values.isInteger(old.argument(0))
        && !to.layout()
            .mayBeQueued(queue, to.layout().automatonOf(Values.payload(key[LocalStates.HEADER])))) {
      Queue definition = after.queues().get(queue);
      throw new Misfit(definition.name() + " never holds such a member", definition.location());
    }
    return to.locals().intern(key);
  }

  private long value(long old, Rules from, boolean wasKept, boolean isKept) {
    if (Values.isInteger(old)) {
      return old;
    }
    int memberClass = memberClass(Values.payload(old), from);
    if (isKept && !wasKept) {
      throw new Misfit(
          "it needs to know which "
              + from.layout().nameOf(Values.payload(old))
              + " an argument names, and before that did not matter",
          null);
    }
    return Values.isMember(old) && (isKept || !wasKept)
        ? Values.held(memberClass)
        : Values.label(memberClass);
  }

  private int memberClass(int old, Rules from) {
    if (classes[old] == ABSENT) {
      throw new Misfit("it has no class " + from.layout().nameOf(old), null);
    }
    return classes[old];
  }

  private void checkCapacities(Configuration configuration) {
    for (int q = 0; q < after.queues().size(); q++) {
      Queue queue = after.queues().get(q);
      if (configuration.length(q) > queue.capacity()) {
        throw new Misfit(
            queue.name()
                + " holds "
                + configuration.length(q)
                + ", and its capacity is "
                + queue.capacity(),
            queue.location());
      }
    }
  }

  private void checkPopulations(Layout oldLayout, Layout layout) {
    int[] carried = new int[layout.classes()];
    for (int c = 0; c < classes.length; c++) {
      Automaton old = before.automata().get(oldLayout.automatonOf(c));
      int size = old.classes().get(oldLayout.numberOf(c) - 1).size();
      if (classes[c] != ABSENT) {
        carried[classes[c]] = size;
      } else if (size > 0) {
        throw invalid("it has no class " + oldLayout.nameOf(c), old.location());
      }
    }
    for (int c = 0; c < carried.length; c++) {
      Automaton automaton = after.automata().get(layout.automatonOf(c));
      int size = automaton.classes().get(layout.numberOf(c) - 1).size();
      if (automaton.reservoir() == Automaton.BOUNDED && size != carried[c]) {
        throw invalid(
            layout.nameOf(c)
                + " has "
                + Wording.count(carried[c], "member")
                + " there and "
                + size
                + " here. Keep the population, and let a guard say how many take part",
            automaton.location());
      }
    }
  }

  private static void checkVariables(List<Variable> old, List<Variable> variables) {
    List<String> oldNames = old.stream().map(Variable::name).toList();
    List<String> names = variables.stream().map(Variable::name).toList();
    if (!oldNames.equals(names)) {
      throw invalid("the variables are " + oldNames + " there and " + names + " here", null);
    }
  }

  private static int inRange(int value, Variable variable) {
    if (value < variable.low() || value > variable.high()) {
      throw new Misfit(
          variable.name()
              + " = "
              + value
              + " is outside "
              + variable.low()
              + ".."
              + variable.high(),
          variable.location());
    }
    return value;
  }

  private static <T> int[] match(List<T> old, List<T> parts, Function<T, String> name) {
    List<String> names = parts.stream().map(name).toList();
    return old.stream().map(name).mapToInt(names::indexOf).toArray();
  }

  private static ModelException invalid(String cause, @Nullable Location location) {
    return new ModelException(
        "the long run to start from is not valid in the model being solved: " + cause, location);
  }

  /** A part of a state does not fit. Whoever knows the whole state reports it. */
  private static final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Location location;

    Misfit(String cause, @Nullable Location location) {
      super(cause);
      this.location = location;
    }

    @Nullable Location location() {
      return location;
    }
  }
}
