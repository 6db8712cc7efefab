package org.macaw.composition.internal.chain;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.macaw.automata.internal.model.Variable;
import org.macaw.composition.internal.rules.Part;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Support;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Residents;

/**
 * Some rules, and all the variables that they and their listeners read or write. Two states that
 * agree on those variables have the same moves by these rules.
 */
record Footprint(List<Rule> senders, BitSet variables) {
  /** Footprints are joined while their variables have no more values than this together. */
  private static final double MOST_JOINED_VALUES = 1500;

  /** Sorts the senders of a flat model into few footprints, each with few values. */
  static List<Footprint> of(Configuration start) {
    Rules rules = start.rules();

    List<Footprint> singles = new ArrayList<>();
    for (Residents member : start.occupied()) {
      for (Rule rule : member.local().timed()) {
        Support support = rules.support(rule.transition());
        BitSet variables = new BitSet();
        support.parts().stream()
            .filter(part -> part.kind() == Part.Kind.VARIABLE)
            .forEach(part -> variables.set(part.index()));
        singles.add(new Footprint(new ArrayList<>(List.of(rule)), variables));
      }
    }
    List<Variable> all = rules.components().variables();
    singles.sort(Comparator.comparingDouble(single -> -values(single.variables, all)));
    List<Footprint> joined = new ArrayList<>();
    singles.forEach(single -> single.joinBestOf(joined, all));
    return joined;
  }

  private void joinBestOf(List<Footprint> others, List<Variable> all) {
    Footprint best = null;
    double leastGrowth = Double.POSITIVE_INFINITY;
    for (Footprint other : others) {
      BitSet added = (BitSet) variables.clone();
      added.andNot(other.variables);
      double growth = values(added, all);
      if (growth < leastGrowth
          && growth * values(other.variables, all)
              <= (growth == 1 ? MoveCache.MOST_KEYS : MOST_JOINED_VALUES)) {
        best = other;
        leastGrowth = growth;
      }
    }
    if (best == null) {
      others.add(this);
    } else {
      best.senders.addAll(senders);
      best.variables.or(variables);
    }
  }

  private static double values(BitSet variables, List<Variable> all) {
    double values = 1;
    for (int v = variables.nextSetBit(0); v >= 0; v = variables.nextSetBit(v + 1)) {
      values *= 1.0 + all.get(v).high() - all.get(v).low();
    }
    return values;
  }
}
