package org.macaw.aggregation.internal.stays;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.macaw.aggregation.internal.stays.StayGraph.Sink;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.time.PhaseType;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The chain of a stay, from the tangible nodes of solved views. It begins by the flows into the
 * stay, so the stays of several classes mix in proportion to how often they happen.
 */
final class StayChain {
  /** The share of a flow that is left out, where it goes round a loop of vanishing nodes. */
  private static final double NEGLIGIBLE = 1e-30;

  private static final int MOST_VANISHING_STEPS = 10_000_000;

  /** The masses of nodes that the long run does not visit are far below this. */
  private static final double LEAST_FLOW = 1e-100;

  private final RateMatrix.Builder rates = new RateMatrix.Builder();
  private final DoubleArrayList weights = DoubleArrayList.of(0);

  StayChain() {
    rates.endRow();
  }

  void add(StayGraph graph) {
    new Block(graph).add();
  }

  /**
   * Returns the distribution, or nothing if no stay ever begins.
   *
   * @param spent hears of the multiplications that reading it takes
   */
  Optional<PhaseType> distribution(double mostWork, Monitor monitor, LongConsumer spent) {
    if (weights.doubleStream().sum() < LEAST_FLOW) {
      return Optional.empty();
    }
    RateMatrix matrix = rates.build();
    long[] counted = {0};
    Monitor counting =
        (stage, done) -> {
          monitor.progress(stage, done);
          if (stage.equals("jumps") && done > counted[0]) {
            spent.accept((done - counted[0]) * (matrix.transitions() + matrix.states()));
            counted[0] = done;
          }
        };
    return Optional.of(new PhaseType(matrix, weights.toDoubleArray(), mostWork, counting));
  }

  /** The states that come from one graph. */
  private final class Block {
    private static final int VANISHING = -1;

    private final StayGraph graph;
    private final int[] nodes;
    private final int[] stateOf;

    /** The flow that has reached each vanishing node, and has yet to go on. */
    private final double[] waiting;

    private final IntArrayFIFOQueue pending = new IntArrayFIFOQueue();

    Block(StayGraph graph) {
      this.graph = graph;
      BitSet all = graph.nodes();
      nodes = all.stream().toArray();
      stateOf = new int[all.length()];
      waiting = new double[all.length()];
      for (int node : nodes) {
        stateOf[node] = graph.isVanishing(node) ? VANISHING : weights.size();
        if (stateOf[node] != VANISHING) {
          weights.add(0);
        }
      }
    }

    void add() {
      pass(graph::begin, (state, flow) -> weights.elements()[state] += flow);
      for (int node : nodes) {
        if (stateOf[node] != VANISHING) {
          pass(sink -> graph.leave(node, sink), rates::add);
          rates.endRow();
        }
      }
    }

    /** Passes some flows through the vanishing nodes, and on to states of the chain. */
    private void pass(Consumer<Sink> flows, Sink states) {
      double[] total = {0};
      flows.accept(
          (target, flow) -> {
            total[0] += flow;
            reach(target, flow, states);
          });
      for (int steps = 0; !pending.isEmpty(); steps++) {
        int node = pending.dequeueInt();
        double flow = waiting[node];
        waiting[node] = 0;
        if (steps > MOST_VANISHING_STEPS) {
          throw new SolveException(
              SolveException.Reason.NO_CONVERGENCE,
              "a loop of instantaneous transitions is left too seldom for mac to follow a stay");
        } else if (flow > NEGLIGIBLE * total[0]) {
          graph.leave(node, (target, share) -> reach(target, flow * share, states));
        }
      }
    }

    private void reach(int node, double flow, Sink states) {
      if (node == StayGraph.END || stateOf[node] != VANISHING) {
        states.add(node == StayGraph.END ? PhaseType.ENDED : stateOf[node], flow);
      } else if (flow > 0) {
        if (waiting[node] == 0) {
          pending.enqueue(node);
        }
        waiting[node] += flow;
      }
    }
  }
}
