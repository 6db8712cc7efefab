package org.macaw.aggregation.internal.local;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Where instantaneous rules compete for one part, as blocked servers do for a place in a queue. A
 * view knows only the mean rate of a rival that it leaves out, so its own rule always wins. Until
 * one view holds all the rivals, views of every size share that error, and their differences hardly
 * show it.
 */
final class Races {
  /**
   * A group's instantaneous moves, as one of its parts sees them.
   *
   * @param enabling the states of that part in which it has such a move
   * @param waiting the states of its other parts in which it has one
   */
  private record Rival(RuleGroup group, int place, BitSet enabling, Set<IntArrayList> waiting) {
    static Rival of(RuleGroup group, PartStates part) {
      Rival rival =
          new Rival(group, Ints.indexOf(group.parts, part.index), new BitSet(), new HashSet<>());
      group.moves.forEach(
          (state, moves) -> {
            if (moves.stream().anyMatch(move -> move.rank() > 0)) {
              rival.enabling.set(state.getInt(rival.place));
              rival.waiting.add(rival.others(state));
            }
          });
      return rival;
    }

    IntArrayList others(IntArrayList state) {
      IntArrayList others = state.clone();
      others.removeInt(place);
      return others;
    }
  }

  private Races() {}

  /** Returns for each part the groups that write it and have an instantaneous rule. */
  static List<List<RuleGroup>> writers(Decomposition model) {
    List<List<RuleGroup>> writers =
        model.parts.stream().<List<RuleGroup>>map(part -> new ArrayList<>()).toList();
    for (RuleGroup group : model.groups) {
      if (group.hasInstantaneousRule) {
        group.written.stream().forEach(part -> writers.get(part).add(group));
      }
    }
    return writers;
  }

  static int[] partsOf(List<RuleGroup> groups) {
    return groups.stream().flatMapToInt(group -> Arrays.stream(group.parts)).distinct().toArray();
  }

  /** Returns the largest chance that two rivals wait for a part, where no view holds them all. */
  static double unresolved(LocalViews level) {
    List<List<RuleGroup>> writers = writers(level.model);
    double most = 0;
    for (PartStates part : level.model.parts) {
      List<RuleGroup> groups = writers.get(part.index);
      if (groups.size() > 1 && level.home(partsOf(groups)).isEmpty()) {
        List<Rival> rivals = rivals(groups.stream().map(group -> Rival.of(group, part)).toList());
        if (!rivals.isEmpty()
            && level.home(partsOf(rivals.stream().map(Rival::group).toList())).isEmpty()) {
          most = Math.max(most, chanceOfTwoWaiting(level, part, rivals));
        }
      }
    }
    return most;
  }

  /** Keeps those that some state of the part enables together with another. */
  private static List<Rival> rivals(List<Rival> all) {
    BitSet once = new BitSet();
    BitSet twice = new BitSet();
    for (Rival rival : all) {
      rival.enabling.stream().forEach(state -> (once.get(state) ? twice : once).set(state));
    }
    return all.stream().filter(rival -> rival.enabling.intersects(twice)).toList();
  }

  /** Takes the rivals to be independent, given the state of the part. */
  private static double chanceOfTwoWaiting(LocalViews level, PartStates part, List<Rival> rivals) {
    double[] none = level.distribution(part);
    double[] one = new double[none.length];
    double two = 0;
    for (Rival rival : rivals) {
      double[] all = new double[none.length];
      double[] waiting = new double[none.length];
      LocalView view = level.home(rival.group.parts).orElseThrow();
      view.marginal(
          rival.group.parts,
          level.probabilities(view),
          (state, chance) -> {
            int own = state.getInt(rival.place);
            all[own] += chance;
            waiting[own] += rival.waiting.contains(rival.others(state)) ? chance : 0;
          });
      for (int s = 0; s < none.length; s++) {
        double waits = all[s] > 0 ? waiting[s] / all[s] : 0;
        two += one[s] * waits;
        one[s] += (none[s] - one[s]) * waits;
        none[s] *= 1 - waits;
      }
    }
    return two;
  }
}
