package org.macaw.composition.internal.time;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.macaw.composition.internal.chain.Outcomes;
import org.macaw.composition.internal.chain.StateTable;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Editor;
import org.macaw.composition.internal.state.Firing;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;

/**
 * The states in which stays begin, each with its newcomer tagged, and the long-run rate of each.
 * They are weighted by flows and not by time, so every stay counts once.
 */
final class Beginnings implements Outcomes {
  private final Tagging tagging;
  private final List<StayBoundary> boundaries;
  private final List<StateTable> states = new ArrayList<>();
  private final List<DoubleArrayList> rates = new ArrayList<>();
  private final Map<Outcome, int[]> newcomers = new HashMap<>();
  private final PackedState packed = new PackedState();
  private double probability;

  Beginnings(Tagging tagging, List<StayBoundary> boundaries) {
    this.tagging = tagging;
    this.boundaries = boundaries;
    for (int stay = 0; stay < boundaries.size(); stay++) {
      states.add(new StateTable());
      rates.add(new DoubleArrayList());
    }
  }

  /** Adds the stays that begin on leaving the states of a long run. */
  void collect(ExactTimes.Steady longRun, Walker walker) {
    Configuration scratch = new Configuration(tagging.rules());
    StateCodec codec = new StateCodec(scratch);
    IntFunction<LocalState> translation = tagging.from(longRun.rules());
    PackedState from = new PackedState();
    for (int state = 0; state < longRun.probabilities().length; state++) {
      probability = longRun.probabilities()[state];
      if (probability > 0) {
        codec.unpack(longRun.states().apply(state), translation);
        codec.pack(from);
        walker.expand(from, this, loaded -> {});
      }
    }
  }

  /** Begins one of the stays in a chain, and tells whether it ever begins. */
  boolean begin(int stay, PassageChain chain, double negligible) {
    double total = rates.get(stay).doubleStream().sum();
    for (int state = 0; state < rates.get(stay).size(); state++) {
      double share = rates.get(stay).getDouble(state) / total;
      if (share > negligible) {
        states.get(stay).load(state, packed);
        chain.begin(packed, share);
      }
    }
    return total > 0;
  }

  @Override
  public boolean watches(Outcome outcome) {
    return newcomers.computeIfAbsent(outcome, this::findNewcomers).length > 0;
  }

  /** Returns pairs of a stay and an arrival that begins it. */
  private int[] findNewcomers(Outcome outcome) {
    IntArrayList pairs = new IntArrayList();
    for (int stay = 0; stay < boundaries.size(); stay++) {
      for (int arrival = 0; arrival < outcome.arrivals.length; arrival++) {
        if (boundaries.get(stay).begins(outcome, arrival)) {
          pairs.addAll(IntArrayList.of(stay, arrival));
        }
      }
    }
    return pairs.toIntArray();
  }

  @Override
  public void watch(Outcome outcome, Firing firing, double rate) {
    int[] pairs = Objects.requireNonNull(newcomers.get(outcome));
    Editor editor = new Editor(firing.configuration());
    StateCodec codec = new StateCodec(firing.configuration());
    for (int i = 0; i < pairs.length && probability * rate > 0; i += 2) {
      Cohort newcomer = firing.arrival(outcome, pairs[i + 1]);
      tagging.set(editor, newcomer, true);
      codec.pack(packed);
      tagging.set(editor, newcomer, false);
      editor.rejoin(newcomer);
      DoubleArrayList own = rates.get(pairs[i]);
      int number = states.get(pairs[i]).intern(packed);
      own.size(Math.max(own.size(), number + 1));
      own.elements()[number] += probability * rate;
    }
  }

  @Override
  public void reach(PackedState state, double rate) {}

  @Override
  public void fire(int event, int firstClass, double rate) {}
}
