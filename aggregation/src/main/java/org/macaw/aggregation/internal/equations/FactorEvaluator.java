package org.macaw.aggregation.internal.equations;

import java.util.List;
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.classes.ClassTraits;
import org.macaw.aggregation.internal.views.ClassTable;
import org.macaw.aggregation.internal.views.CommonState;
import org.macaw.aggregation.internal.views.Factor;
import org.macaw.aggregation.internal.views.RoleAssignment;

/** Evaluates the factors on the edges of one view from the slot occupancies of all views. */
final class FactorEvaluator {
  /** The least factor, so that no edge disappears and the view stays irreducible. */
  private static final double LEAST = 1e-12;

  private final SlotOccupancy shares;
  private final double[] values;
  private final int view;
  private final int group;

  /** The hidden members of each class. */
  private final double[] hidden;

  private final ProportionalFitting fitting;
  private boolean loose;

  FactorEvaluator(RoleAssignment roleAssignment, SlotOccupancy shares, int view) {
    this.shares = shares;
    this.view = view;
    values = shares.values();
    ClassTraits own = roleAssignment.classes().get(view);
    hidden = roleAssignment.classes().stream().mapToDouble(ClassTraits::size).toArray();
    hidden[view]--;
    group =
        IntStream.range(0, roleAssignment.groups().size())
            .filter(g -> roleAssignment.groups().get(g).classes().contains(own))
            .findFirst()
            .orElseThrow();
    int[][] bundles =
        roleAssignment.groups().get(group).bundles().stream()
            .map(
                bundle ->
                    bundle.stream()
                        .mapToInt(traits -> roleAssignment.viewOf(traits.memberClass()))
                        .toArray())
            .toArray(int[][]::new);
    fitting = new ProportionalFitting(shares, group, view, bundles, hidden);
  }

  /** From now on guesses hidden classes without regard to the tagged member or to arrival order. */
  void loosen() {
    loose = true;
  }

  /** Evaluates factors that are sorted by common state. */
  void evaluate(List<Factor> factors, int[] order, double[] into) {
    fitting.forget();
    for (int index : order) {
      Factor factor = factors.get(index);
      double value;
      if (factor instanceof Factor.Member member) {
        value = member(member);
      } else if (factor instanceof Factor.Label label) {
        value = mean(shares.row(label.state(), label.slot()), label.table());
      } else if (factor instanceof Factor.Oldest oldest) {
        value = oldest(oldest);
      } else {
        value = ((Factor.Own) factor).table().at(view);
      }
      into[index] = Math.max(value, LEAST);
    }
  }

  /** Returns the mean time of a drawn delay, over the inverse of its mean rate. */
  double slowness(Factor factor) {
    if (factor instanceof Factor.Member member) {
      return slowness(shares.row(member.state(), member.slot()), member.table());
    }
    return factor instanceof Factor.Label label
        ? slowness(shares.row(label.state(), label.slot()), label.table())
        : 1;
  }

  private double slowness(int row, ClassTable rates) {
    double total = 0;
    double times = 0;
    for (int k : rates.views()) {
      total += weight(row, k);
      times += weight(row, k) / rates.at(k);
    }
    return mean(row, rates) * times / total;
  }

  private double weight(int row, int k) {
    return (hidden[k] + LEAST) * (values[row + k] + Double.MIN_NORMAL / LEAST);
  }

  private double member(Factor.Member draw) {
    int row = shares.row(draw.state(), draw.slot());
    if (loose || draw.state().slots().get(draw.slot()).group() != group) {
      return mean(row, draw.table());
    }
    double value = fitting.mean(draw.state(), draw.taggedSlot(), draw.slot(), draw.table());
    return Double.isNaN(value) ? mean(row, draw.table()) : value;
  }

  private double mean(int row, ClassTable table) {
    double total = 0;
    double sum = 0;
    for (int k : table.views()) {
      double weight = weight(row, k);
      total += weight;
      sum += weight * table.at(k);
    }
    return sum / total;
  }

  /** Returns the probability that an entry is the oldest, given that the tagged entry is not. */
  private double oldest(Factor.Oldest choice) {
    List<CommonState.Slot> slots = choice.state().slots();
    int entries = 0;
    for (CommonState.Slot slot : slots) {
      entries += slot.kind() == CommonState.Kind.ENTRY ? slot.count() : 0;
    }
    double total = 0;
    for (int slot = 0; slot < slots.size(); slot++) {
      if (slots.get(slot).kind() == CommonState.Kind.ENTRY) {
        total +=
            (slots.get(slot).count() - (slot == choice.trackedSlot() ? 1 : 0))
                * odds(choice.state(), slot, entries);
      }
    }
    return odds(choice.state(), choice.slot(), entries) / total;
  }

  /** Returns how often an entry in a slot is the oldest, by the views that follow such entries. */
  private double odds(CommonState state, int slot, int entries) {
    double present = LEAST;
    double oldest = LEAST / entries;
    for (int k = 0; k < hidden.length && !loose; k++) {
      present += hidden[k] * values[shares.row(state, slot) + k];
      oldest += hidden[k] * values[shares.row(state, slot + 1) + k];
    }
    return oldest / present;
  }
}
