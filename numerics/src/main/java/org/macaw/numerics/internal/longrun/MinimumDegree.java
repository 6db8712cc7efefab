package org.macaw.numerics.internal.longrun;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;

/**
 * Plans an elimination that creates few new rates, by approximate minimum degree (Amestoy, Davis
 * and Duff 1996). It costs little more than a few passes over the transitions, and gives up as soon
 * as the plan is sure to pass its budget.
 *
 * <p>An eliminated state lives on as a <em>clique</em> of the states it had as neighbours. States
 * with the same neighbours are merged. <em>Hubs</em>, which have very many, go last.
 */
final class MinimumDegree {
  private static final int[] NO_CLIQUE = {};
  private static final int UNPLANNED = -1;

  /** The lists and tables here and in the elimination, and the objects of a stage. */
  private static final double BYTES_PER_STATE = 150;

  /** A stored rate, and a share of the fronts that wait and of the scales. */
  private static final double BYTES_PER_RATE = 12;

  private final UndirectedPattern neighbours;
  private final DegreeQueue queue;

  /** How many states each stands for; 0 once it is merged, eliminated or put off as a hub. */
  private final int[] size;

  private final int[] mergedInto;
  private final int[] stageOf;
  private final int[][] clique;
  private final int[] cliqueSize;

  /** For a clique that touches the newest one: how many of its states lie outside that. */
  private final int[] outside;

  /** The last stage in which a state joined the new clique, or an old clique was measured. */
  private final int[] seenAt;

  private final IntArrayList members = new IntArrayList();
  private int stage;
  private int remaining;
  private int hubs;

  private MinimumDegree(RateMatrix outflows, RateMatrix inflows) {
    int states = outflows.states();
    neighbours = new UndirectedPattern(outflows, inflows);
    queue = new DegreeQueue(states);
    size = new int[states];
    mergedInto = new int[states];
    stageOf = new int[states];
    clique = new int[states][];
    cliqueSize = new int[states];
    outside = new int[states];
    seenAt = new int[states];
    Arrays.fill(clique, NO_CLIQUE);
    Arrays.fill(stageOf, UNPLANNED);
    Arrays.fill(seenAt, UNPLANNED);
    Arrays.setAll(mergedInto, state -> state);
    double hubDegree = 10 * Math.sqrt(states);
    for (int state = 0; state < states; state++) {
      if (neighbours.count(state) <= hubDegree) {
        size[state] = 1;
        queue.add(state, neighbours.count(state));
        remaining++;
      }
    }
    hubs = states - remaining;
  }

  /** Returns a plan for an irreducible chain, or nothing if it needs more than is allowed. */
  static Optional<EliminationPlan> plan(
      RateMatrix outflows, RateMatrix inflows, double maxWork, long maxBytes, Progress progress) {
    double spareBytes = maxBytes - BYTES_PER_STATE * outflows.states();
    double links = 2.0 * outflows.transitions();
    if (links * Integer.BYTES > spareBytes || links >= Integer.MAX_VALUE) {
      return Optional.empty();
    }
    return new MinimumDegree(outflows, inflows).run(maxWork, spareBytes / BYTES_PER_RATE, progress);
  }

  private Optional<EliminationPlan> run(double maxWork, double maxRates, Progress progress) {
    double work = 0;
    double rates = 0;
    double others = hubs;
    // A clique's states must all be eliminated yet, at no less than the cost of a dense chain.
    while (work + denseWork(others) <= maxWork && rates + 2 * others * others <= maxRates) {
      if (remaining == 0) {
        return Optional.of(new EliminationPlan(stages(), work + denseWork(hubs)));
      }
      if (stage % 4096 == 0) {
        progress.report("states ordered", size.length - remaining);
      }
      int pivot = queue.poll();
      double pivots = eliminate(pivot);
      others = cliqueSize[pivot] + hubs;
      work += denseWork(others + pivots) - denseWork(others);
      rates += pivots * (others + pivots / 2);
    }
    return Optional.empty();
  }

  private static double denseWork(double states) {
    return states * states * states / 3;
  }

  /** Turns a state into a clique, and returns how many states went with it. */
  private int eliminate(int pivot) {
    int before = remaining;
    remaining -= size[pivot];
    size[pivot] = 0;
    stageOf[pivot] = stage;
    gatherClique(pivot);
    measureOlderCliques();
    int[] states = members.toIntArray();
    int[] outerDegree = new int[states.length];
    long[] signatures = new long[states.length];
    for (int i = 0; i < states.length; i++) {
      outerDegree[i] = relink(states[i], pivot);
      signatures[i] = (long) signature(states[i]) << Integer.SIZE | states[i];
      if (outerDegree[i] == 0) {
        remaining -= size[states[i]];
        size[states[i]] = 0;
        mergedInto[states[i]] = pivot;
      }
    }
    mergeAlike(signatures);
    requeue(pivot, states, outerDegree);
    stage++;
    return before - remaining;
  }

  private void gatherClique(int pivot) {
    members.clear();
    for (int i = 0; i < neighbours.count(pivot); i++) {
      int other = neighbours.get(pivot, i);
      join(other);
      for (int state : clique[other]) {
        join(state);
      }
      clique[other] = NO_CLIQUE;
    }
  }

  private void join(int state) {
    if (size[state] > 0 && seenAt[state] != stage) {
      seenAt[state] = stage;
      members.add(state);
      queue.remove(state);
    }
  }

  private void measureOlderCliques() {
    for (int m = 0; m < members.size(); m++) {
      int state = members.getInt(m);
      for (int i = 0; i < neighbours.count(state); i++) {
        int other = neighbours.get(state, i);
        if (clique[other].length > 0) {
          outside[other] =
              (seenAt[other] == stage ? outside[other] : cliqueSize[other]) - size[state];
          seenAt[other] = stage;
        }
      }
    }
  }

  /** Drops the links that the new clique covers, and returns the degree outside it. */
  private int relink(int state, int pivot) {
    int count = neighbours.count(state);
    neighbours.clear(state);
    long degree = 0;
    for (int i = 0; i < count; i++) {
      int other = neighbours.get(state, i);
      int beyond =
          clique[other].length > 0 ? outside[other] : seenAt[other] == stage ? 0 : size[other];
      if (beyond > 0) {
        neighbours.append(state, other);
        degree += beyond;
      } else {
        clique[other] = NO_CLIQUE;
      }
    }
    neighbours.append(state, pivot);
    return (int) Math.min(degree, remaining);
  }

  private int signature(int state) {
    int sum = 0;
    for (int i = 0; i < neighbours.count(state); i++) {
      sum += neighbours.get(state, i);
    }
    return sum;
  }

  private void mergeAlike(long[] signatures) {
    Arrays.sort(signatures);
    for (int i = 1; i < signatures.length; i++) {
      int earlier = (int) signatures[i - 1];
      int state = (int) signatures[i];
      boolean sameSignature = (signatures[i - 1] ^ signatures[i]) >>> Integer.SIZE == 0;
      if (sameSignature && size[earlier] > 0 && size[state] > 0 && alike(earlier, state)) {
        size[state] += size[earlier];
        size[earlier] = 0;
        mergedInto[earlier] = state;
      }
    }
  }

  private boolean alike(int state, int other) {
    return Arrays.equals(neighbours.sorted(state), neighbours.sorted(other));
  }

  private void requeue(int pivot, int[] states, int[] outerDegree) {
    members.clear();
    for (int state : states) {
      if (size[state] > 0) {
        members.add(state);
        cliqueSize[pivot] += size[state];
      }
    }
    clique[pivot] = members.toIntArray();
    for (int i = 0; i < states.length; i++) {
      if (size[states[i]] > 0) {
        int degree = Math.min(remaining, outerDegree[i] + cliqueSize[pivot]) - size[states[i]];
        queue.add(states[i], degree);
      }
    }
  }

  private StatePartition stages() {
    for (int state = 0; state < stageOf.length; state++) {
      int leader = state;
      while (mergedInto[leader] != leader) {
        mergedInto[leader] = mergedInto[mergedInto[leader]];
        leader = mergedInto[leader];
      }
      stageOf[state] = stageOf[leader] == UNPLANNED ? stage : stageOf[leader];
    }
    return new StatePartition(stageOf, hubs > 0 ? stage + 1 : stage);
  }
}
