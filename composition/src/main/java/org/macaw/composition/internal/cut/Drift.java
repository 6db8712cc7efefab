package org.macaw.composition.internal.cut;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Components;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.Position;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Residents;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * How fast some levels move while they are very high. States that differ only in those levels are
 * one phase, and the drift is the mean over the long run of the phases (Neuts, 1981). If the other
 * levels make the phases too many, the drift is trusted only where little flows past those listed.
 */
final class Drift {
  private static final int MOST_PHASES = 1000;

  /** A drift must be this many times the flow into phases that are not listed. */
  private static final double MARGIN = 1e3;

  private static final double ROUNDING = 1e-12;
  private static final double SAME_RATE = 1e-14;

  /** Where the high levels go. A load of exactly 1 counts as outward. */
  enum Direction {
    INWARD,
    OUTWARD,
    UNKNOWN
  }

  private final Walker walker;
  private final Position origin;
  private final int[] high;
  private final Set<LocalState> highKinds = new HashSet<>();
  private final Map<IntArrayList, Integer> phases = new HashMap<>();
  private final List<Position> examples = new ArrayList<>();

  /** For each phase, the rates of the steps that do not raise the first level. */
  private final List<DoubleArrayList> reliefs = new ArrayList<>();

  private final List<double[]> rewards = new ArrayList<>();

  /** The long-run means of each level's change, then of each one's turnover, then the leak. */
  private final double[] means;

  private boolean collapses;

  /** Finds the drift of some levels around a state in which they are high. */
  Drift(Walker walker, Position origin, int[] high, Monitor monitor) {
    this.walker = walker;
    this.origin = origin;
    this.high = high.clone();
    Arrays.stream(high).forEach(d -> highKinds.add(walker.counted(d)));
    means = new double[2 * high.length + 1];
    phases.put(phase(origin), 0);
    examples.add(origin);
    RateMatrix.Builder rates = new RateMatrix.Builder();
    for (int phase = 0; phase < examples.size(); phase++) {
      expand(examples.get(phase), rates);
    }
    double[] probabilities =
        Numerics.longRun(rates.build(), new double[] {1}, Function.identity(), monitor)
            .probabilities();
    for (int phase = 0; phase < probabilities.length; phase++) {
      for (int i = 0; i < means.length; i++) {
        means[i] += probabilities[phase] * rewards.get(phase)[i];
      }
    }
  }

  /** Returns how much the first of the levels gains in a unit of time. */
  double rate() {
    return means[0];
  }

  /** Returns the size below which a drift, or a difference of two, means nothing. */
  double resolution() {
    return ROUNDING * turnover(0) + MARGIN * leak();
  }

  Direction direction() {
    if (collapses) {
      return Direction.UNKNOWN;
    } else if (all(i -> means[i] < -resolution() || (turnover(i) == 0 && leak() == 0))) {
      return Direction.INWARD;
    }
    // Levels without drift that do not move in step could still push each other back.
    boolean balanced =
        leak() <= ROUNDING * turnover(0)
            && all(
                i ->
                    Math.abs(means[i]) <= resolution()
                        && Math.abs(turnover(i) - turnover(0)) <= resolution());
    return balanced || all(i -> means[i] > resolution()) ? Direction.OUTWARD : Direction.UNKNOWN;
  }

  /**
   * Tells whether the drift is no less than at a lower height, and no step has sped up that could
   * bring the levels down. A step that has, however slow, may win at some greater height.
   */
  boolean persists(Drift lower) {
    int shared = 0;
    for (Map.Entry<IntArrayList, Integer> phase : phases.entrySet()) {
      Integer same = lower.phases.get(phase.getKey());
      if (same != null) {
        DoubleArrayList here = reliefs.get(phase.getValue());
        DoubleArrayList there = reliefs.get(same);
        if (here.size() != there.size()
            || IntStream.range(0, here.size())
                .anyMatch(i -> here.getDouble(i) > there.getDouble(i) * (1 + SAME_RATE))) {
          return false;
        }
        shared++;
      }
    }
    return shared > 0 && rate() >= lower.rate() - resolution() - lower.resolution();
  }

  private boolean all(IntPredicate holds) {
    return IntStream.range(0, high.length).allMatch(holds);
  }

  /** Counts only steps that change a level for good, so it is 0 for one that merely wobbles. */
  private double turnover(int index) {
    return means[high.length + index];
  }

  private double leak() {
    return means[2 * high.length];
  }

  private void expand(Position from, RateMatrix.Builder rates) {
    double[] reward = new double[means.length];
    DoubleArrayList relief = new DoubleArrayList();
    for (Walker.Edge edge : walker.edges(from)) {
      Position to = edge.target();
      int target = number(to);
      if (to.level(high[0]) <= from.level(high[0])) {
        relief.add(edge.rate());
      }
      for (int i = 0; i < high.length; i++) {
        int change = to.level(high[i]) - from.level(high[i]);
        // A step that empties the queue brings it back from any height, however rare that step is.
        collapses |= -change > origin.level(high[i]) / 4;
        reward[i] += edge.rate() * change;
        if (target >= 0) {
          int gained = to.level(high[i]) - examples.get(target).level(high[i]);
          reward[high.length + i] += edge.rate() * Math.abs(gained);
        }
      }
      if (target >= 0) {
        rates.add(target, edge.rate());
      } else {
        reward[2 * high.length] += edge.rate();
      }
    }
    rates.endRow();
    rewards.add(reward);
    reliefs.add(relief);
  }

  /** Returns the number of a state's phase, or -1 if that is not to be listed. */
  private int number(Position position) {
    if (!all(i -> position.level(high[i]) >= origin.level(high[i]) / 2)) {
      return -1;
    }
    IntArrayList phase = phase(position);
    if (examples.size() < MOST_PHASES && phases.putIfAbsent(phase, examples.size()) == null) {
      examples.add(position);
    }
    return phases.getOrDefault(phase, -1);
  }

  /** Lists a state's variables, runs of entries and members, without the high counts. */
  private IntArrayList phase(Position position) {
    Configuration state = walker.read(position);
    Components components = walker.rules().components();
    IntArrayList phase = new IntArrayList();
    for (int v = 0; v < components.variables().size(); v++) {
      phase.add(state.variable(v));
    }
    for (int q = 0; q < components.queues().size(); q++) {
      Cohort head = state.head(q);
      for (Cohort run = head; run != null; run = run.next()) {
        // The order of unlike entries matters, so only a queue of one kind forgets its length.
        boolean alone = highKinds.contains(run.local()) && isOnlyRunOfItsKind(run, head);
        phase.add(run.local().id());
        phase.add(alone ? 0 : run.count());
      }
      phase.add(-1);
    }
    List<Residents> groups = new ArrayList<>(state.occupied());
    groups.sort(Comparator.comparingInt(group -> group.local().id()));
    for (Residents group : groups) {
      phase.add(group.local().id());
      boolean countless = group.local().isReservoir() || highKinds.contains(group.local());
      phase.add(countless ? 0 : group.members());
    }
    return phase;
  }

  private static boolean isOnlyRunOfItsKind(Cohort run, @Nullable Cohort head) {
    for (Cohort other = head; other != null; other = other.next()) {
      if (other.index() != run.index() && other.local().id() == run.local().id()) {
        return false;
      }
    }
    return true;
  }
}
