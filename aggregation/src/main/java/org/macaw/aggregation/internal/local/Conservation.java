package org.macaw.aggregation.internal.local;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.internal.rules.Rules;

/**
 * Finds the sums that the rules conserve, such as the jobs in a closed loop of queues. If no view
 * holds the whole loop, then the border equations of the long run hold for any number of jobs, and
 * those at given times keep only its mean.
 */
final class Conservation {

  /** The distinct changes that moves make to the cells, and for each cell those that it is in. */
  private final Set<Int2DoubleOpenHashMap> changes = new LinkedHashSet<>();

  private final Int2ObjectMap<Int2DoubleOpenHashMap> byCell = new Int2ObjectAVLTreeMap<>();
  private final Decomposition model;

  private Conservation(Decomposition model) {
    this.model = model;
    model.groups.forEach(this::add);
  }

  /** Refuses views if some conserved sum does not follow from those that lie whole in a view. */
  static void check(LocalViews level) {
    Conservation conservation = new Conservation(level.model);
    Echelon local = new Echelon();
    for (LocalView view : level.views) {
      Int2DoubleOpenHashMap cells = new Int2DoubleOpenHashMap();
      for (int index : view.fields.parts) {
        PartStates part = level.model.parts.get(index);
        IntStream.range(0, part.count()).forEach(state -> part.addCells(state, 1, cells));
      }
      conservation.sumsOver(cells.keySet()).forEach(local::add);
    }
    for (Int2DoubleOpenHashMap sum : conservation.sumsOver(conservation.byCell.keySet())) {
      if (local.reduce(sum.clone(), Echelon.ROUNDING) >= 0) {
        IntStream cells =
            sum.keySet().intStream().filter(cell -> Math.abs(sum.get(cell)) > Echelon.ROUNDING);
        throw LocalAssumptions.refusal(
            "a sum over "
                + Wording.some(conservation.namesOf(cells))
                + " is conserved over more parts than a view holds");
      }
    }
  }

  /** Returns a basis of the sums of some cells that no move changes. */
  private List<Int2DoubleOpenHashMap> sumsOver(IntSet cells) {
    // A row lists a cell's changes and then the cell. Where the changes cancel, a sum is left.
    int offset = changes.size();
    Echelon rows = new Echelon();
    for (int cell : cells) {
      if (byCell.containsKey(cell)) {
        Int2DoubleOpenHashMap row = byCell.get(cell).clone();
        row.put(offset + cell, 1);
        rows.add(row);
      }
    }
    List<Int2DoubleOpenHashMap> sums = new ArrayList<>();
    for (int first : rows.basis.keySet()) {
      if (first >= offset) {
        Int2DoubleOpenHashMap sum = new Int2DoubleOpenHashMap();
        rows.basis
            .get(first)
            .int2DoubleEntrySet()
            .forEach(entry -> sum.put(entry.getIntKey() - offset, entry.getDoubleValue()));
        sums.add(sum);
      }
    }
    return sums;
  }

  private List<String> namesOf(IntStream cells) {
    Rules rules = model.rules;
    return rules.layout().partsOf(cells.sorted()).stream()
        .map(part -> part.name(rules.components()))
        .toList();
  }

  private void add(RuleGroup group) {
    group.moves.forEach((state, moves) -> moves.forEach(move -> add(group, state, move)));
  }

  private void add(RuleGroup group, IntArrayList state, RuleGroup.PartMove move) {
    Int2DoubleOpenHashMap change = new Int2DoubleOpenHashMap();
    for (int i = 0; i < group.parts.length; i++) {
      model.parts.get(group.parts[i]).addCells(state.getInt(i), -1, change);
      model.parts.get(group.parts[i]).addCells(move.targets()[i], 1, change);
    }
    change.values().removeIf((double value) -> value == 0);
    if (changes.add(change)) {
      for (int cell : change.keySet()) {
        byCell
            .computeIfAbsent(cell, key -> new Int2DoubleOpenHashMap())
            .put(changes.size() - 1, change.get(cell));
      }
    }
  }
}
