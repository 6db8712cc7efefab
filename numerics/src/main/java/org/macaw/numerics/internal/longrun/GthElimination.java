package org.macaw.numerics.internal.longrun;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.matrix.StatePartition;
import org.macaw.numerics.internal.wide.Wide;
import org.macaw.numerics.internal.wide.WideVector;

/**
 * The stationary distribution of an irreducible chain by state elimination (Grassmann, Taksar and
 * Heyman 1985), arranged in dense fronts (Duff and Reid 1983).
 *
 * <p>It never subtracts and never underflows, so every probability has a small relative error
 * however stiff the chain is (O'Cinneide 1993). The cost is the sum, over the states, of the square
 * of the number of neighbours each has when it goes.
 */
final class GthElimination {
  private static final int ABSENT = -1;

  private final RateMatrix outflows;
  private final RateMatrix inflows;
  private final StatePartition stages;
  private final int[] placeOf;
  private final IntArrayList frontStates = new IntArrayList();

  /** Eliminated fronts, by the stage that takes over their remaining rates. */
  private final Int2ObjectOpenHashMap<List<FrontalMatrix>> waiting = new Int2ObjectOpenHashMap<>();

  private GthElimination(RateMatrix outflows, RateMatrix inflows, StatePartition stages) {
    this.outflows = outflows;
    this.inflows = inflows;
    this.stages = stages;
    placeOf = new int[outflows.states()];
    Arrays.fill(placeOf, ABSENT);
  }

  /** Eliminates the blocks of {@code stages} in turn, and returns the probabilities. */
  static WideVector solve(
      RateMatrix outflows, RateMatrix inflows, StatePartition stages, Progress progress) {
    return new GthElimination(outflows, inflows, stages).run(progress);
  }

  private WideVector run(Progress progress) {
    FrontalMatrix.Eliminated[] eliminated = new FrontalMatrix.Eliminated[stages.blocks()];
    WideVector weights = new WideVector(outflows.states());
    long done = 0;
    for (int stage = 0; stage < eliminated.length; stage++) {
      FrontalMatrix front = assemble(stage);
      eliminated[stage] = front.eliminate();
      if (stage == eliminated.length - 1) {
        weights.set(front.state(front.pivots()), Wide.ONE);
      } else {
        waiting.computeIfAbsent(nextStage(front), unused -> new ArrayList<>()).add(front);
      }
      done += front.pivots();
      if (stage % 1024 == 0 || front.size() > 100) {
        progress.report("states eliminated", done);
      }
    }
    for (int stage = eliminated.length - 1; stage >= 0; stage--) {
      eliminated[stage].weigh(weights);
    }
    weights.normalizeFrom(0);
    return weights;
  }

  private int nextStage(FrontalMatrix front) {
    int next = Integer.MAX_VALUE;
    for (int place = front.pivots(); place < front.size(); place++) {
      next = Math.min(next, stages.blockOf(front.state(place)));
    }
    return next;
  }

  private FrontalMatrix assemble(int stage) {
    int[] pivots = stages.members(stage);
    List<FrontalMatrix> earlier = waiting.containsKey(stage) ? waiting.remove(stage) : List.of();
    int[] states = placeStates(stage, pivots, earlier);
    boolean last = stage == stages.blocks() - 1;
    FrontalMatrix front = new FrontalMatrix(states, last ? pivots.length - 1 : pivots.length);
    for (int pivot : pivots) {
      addRates(front, pivot, stage);
    }
    for (FrontalMatrix source : earlier) {
      source.passOn(front, placeOf);
    }
    for (int state : states) {
      placeOf[state] = ABSENT;
    }
    return front;
  }

  private int[] placeStates(int stage, int[] pivots, List<FrontalMatrix> earlier) {
    frontStates.clear();
    for (int pivot : pivots) {
      place(pivot);
    }
    for (int pivot : pivots) {
      placeNeighbours(outflows, pivot, stage);
      placeNeighbours(inflows, pivot, stage);
    }
    for (FrontalMatrix source : earlier) {
      for (int place = source.pivots(); place < source.size(); place++) {
        place(source.state(place));
      }
    }
    return frontStates.toIntArray();
  }

  private void placeNeighbours(RateMatrix matrix, int pivot, int stage) {
    for (int e = matrix.rowStart(pivot); e < matrix.rowEnd(pivot); e++) {
      if (stages.blockOf(matrix.target(e)) > stage) {
        place(matrix.target(e));
      }
    }
  }

  private void place(int state) {
    if (placeOf[state] == ABSENT) {
      placeOf[state] = frontStates.size();
      frontStates.add(state);
    }
  }

  private void addRates(FrontalMatrix front, int pivot, int stage) {
    for (int e = outflows.rowStart(pivot); e < outflows.rowEnd(pivot); e++) {
      if (stages.blockOf(outflows.target(e)) >= stage) {
        front.add(placeOf[pivot], placeOf[outflows.target(e)], Wide.of(outflows.rate(e)));
      }
    }
    for (int e = inflows.rowStart(pivot); e < inflows.rowEnd(pivot); e++) {
      if (stages.blockOf(inflows.target(e)) > stage) {
        front.add(placeOf[inflows.target(e)], placeOf[pivot], Wide.of(inflows.rate(e)));
      }
    }
  }
}
