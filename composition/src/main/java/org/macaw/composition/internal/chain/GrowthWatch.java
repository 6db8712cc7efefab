package org.macaw.composition.internal.chain;

import com.google.common.base.Suppliers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.PackedState;

/**
 * Watches a search for signs that the chain has no end. Once a level passes the number of members
 * that could account for it, the watch tries to raise it beyond every bound in the model's text.
 */
final class GrowthWatch {
  private static final int LEAST_HEIGHT = 256;
  private static final int MOST_HEIGHT = 1 << 20;
  private static final int LEAST_PATIENCE = 256;

  private final Walker walker;
  private final Components components;
  private final Supplier<Thresholds> thresholds;

  /** For each level, the height up to which it raises no suspicion. */
  private final IntArrayList allowed = new IntArrayList();

  /** Ends the search of a chain that seems to have no end. */
  static final class Endless extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Endless(String growing) {
      super(growing);
    }
  }

  GrowthWatch(Rules rules, double seconds, Monitor monitor) {
    walker = new Walker(rules, seconds, monitor);
    components = rules.components();
    thresholds = Suppliers.memoize(() -> Thresholds.ofTransitions(components));
  }

  /** Throws {@link Endless} if the newest of so many states leads to ever higher levels. */
  void check(PackedState newest, int states) {
    Position position = walker.position(newest);
    for (int d = 0; d < position.dimensions(); d++) {
      if (d == allowed.size()) {
        allowed.add(suppliers(walker.counted(d)));
      }
      if (position.level(d) > allowed.getInt(d)) {
        int height = beyondBounds(walker.counted(d));
        int reached =
            walker.raise(position, d, height, Math.max(LEAST_PATIENCE, states / 4)).level(d);
        if (reached >= height) {
          throw new Endless(walker.name(d));
        }
        allowed.set(d, reached);
      }
    }
  }

  /** Returns the members that can each hold one place in a level while they wait. */
  private int suppliers(LocalState local) {
    if (!local.isEntry()) {
      return 0;
    }
    Set<Integer> puts =
        components.queues().get(local.queue()).ports().stream()
            .filter(
                port ->
                    port.operation() == Queue.Operation.PUT
                        || port.operation() == Queue.Operation.PUT_FIRST)
            .map(Queue.Port::event)
            .collect(Collectors.toSet());
    Predicate<Transition> sends =
        transition ->
            !transition.passive()
                && transition.event() != null
                && puts.contains(transition.event().event());
    return components.automata().stream()
        .filter(automaton -> automaton.transitions().stream().anyMatch(sends))
        .mapToInt(Automaton::size)
        .sum();
  }

  private int beyondBounds(LocalState local) {
    long bound = walker.rules().members() + thresholds.get().highest(local);
    for (Variable variable : components.variables()) {
      bound += (long) variable.high() - variable.low();
    }
    return (int) Math.min(MOST_HEIGHT, LEAST_HEIGHT + 2 * bound);
  }
}
