package org.macaw.aggregation.internal.local;

import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.composition.internal.rules.Rules;

/**
 * Checks that a solution keeps all that the rules conserve, such as the jobs in a closed loop of
 * queues. No view may hold the whole loop, and then the border equations hold for any number of
 * jobs. The means are right only if they differ from the start by a combination of the moves.
 */
final class Conservation {
  private static final double ROUNDING = 1e-9;
  private static final double TOLERATED = 0.01;

  /** The moves' changes of the cells in echelon form, by their first cell, which is scaled to 1. */
  private final Int2ObjectMap<Int2DoubleOpenHashMap> basis = new Int2ObjectOpenHashMap<>();

  private final Decomposition model;

  private Conservation(Decomposition model) {
    this.model = model;
  }

  /** Refuses views whose solution has lost or gained something that is conserved. */
  static void check(LocalViews level) {
    Conservation moves = new Conservation(level.model);
    level.model.groups.forEach(moves::add);
    Int2DoubleOpenHashMap change = new Int2DoubleOpenHashMap();
    for (PartStates part : level.model.parts) {
      double[] chances = part.lastFound.clone();
      chances[0]--;
      for (int state = 0; state < chances.length; state++) {
        part.addCells(state, chances[state], change);
      }
    }
    int cell = moves.reduce(change, TOLERATED);
    if (cell >= 0) {
      Rules rules = level.model.rules;
      String name =
          Iterables.getOnlyElement(rules.layout().partsOf(IntStream.of(cell)))
              .name(rules.components());
      throw LocalAssumptions.refusal(
          "a sum that includes " + name + " is conserved over more parts than a view holds");
    }
  }

  private void add(RuleGroup group) {
    Set<Int2DoubleOpenHashMap> changes = new LinkedHashSet<>();
    group.moves.forEach(
        (state, moves) ->
            moves.forEach(
                move -> {
                  Int2DoubleOpenHashMap change = new Int2DoubleOpenHashMap();
                  for (int i = 0; i < group.parts.length; i++) {
                    model.parts.get(group.parts[i]).addCells(state.getInt(i), -1, change);
                    model.parts.get(group.parts[i]).addCells(move.targets()[i], 1, change);
                  }
                  change.values().removeIf((double value) -> value == 0);
                  changes.add(change);
                }));
    for (Int2DoubleOpenHashMap change : List.copyOf(changes)) {
      int first = reduce(change, ROUNDING);
      if (first >= 0) {
        double pivot = change.get(first);
        change
            .int2DoubleEntrySet()
            .forEach(entry -> entry.setValue(entry.getDoubleValue() / pivot));
        basis.put(first, change);
      }
    }
  }

  /** Subtracts the basis from a vector, and returns the first cell that it cannot clear, or -1. */
  private int reduce(Int2DoubleOpenHashMap vector, double negligible) {
    IntRBTreeSet cells = new IntRBTreeSet(vector.keySet());
    while (!cells.isEmpty()) {
      int cell = cells.firstInt();
      double value = vector.get(cell);
      if (basis.containsKey(cell) && Math.abs(value) > ROUNDING) {
        basis
            .get(cell)
            .int2DoubleEntrySet()
            .forEach(entry -> vector.addTo(entry.getIntKey(), -value * entry.getDoubleValue()));
        cells.addAll(basis.get(cell).keySet());
      } else if (Math.abs(value) > negligible) {
        return cell;
      }
      cells.remove(cell);
      vector.remove(cell);
    }
    return -1;
  }
}
