package org.macaw.aggregation.internal.equations;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.macaw.aggregation.internal.views.ViewGraph;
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

  private interface Sink {
    void add(int state, double flow);
  }

  StayChain() {
    rates.endRow();
  }

  /** Adds the stays of one view's class. */
  void add(View view, StayEdges stay) {
    new Part(view, stay).add();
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

  /** The states that come from one view. */
  private final class Part {
    private static final int VANISHING = -1;

    private final View view;
    private final ViewGraph graph;
    private final StayEdges stay;
    private final int[] stateOf;

    /** The flow that has reached each vanishing node, and has yet to go on. */
    private final double[] waiting;

    private final IntArrayFIFOQueue pending = new IntArrayFIFOQueue();

    Part(View view, StayEdges stay) {
      this.view = view;
      this.stay = stay;
      graph = view.graph;
      stateOf = new int[view.masses.length];
      waiting = new double[view.masses.length];
      for (int node : stay.inside.stream().toArray()) {
        stateOf[node] = graph.nodes().get(node).vanishing() ? VANISHING : weights.size();
        if (stateOf[node] != VANISHING) {
          weights.add(0);
        }
      }
    }

    void add() {
      Sink start = (state, flow) -> weights.elements()[state] += flow;
      double total = 0;
      for (int node = 0, instant = 0; node < stateOf.length; node++) {
        for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
          double flow = view.members * view.masses[node] * view.rates[edge];
          for (; instant < stay.instant.size() && stay.instant.getInt(instant) == edge; instant++) {
            start.add(PhaseType.ENDED, flow);
          }
          if (stay.beginning.get(edge)) {
            reach(graph.target(edge), flow, start);
            total += flow;
          }
        }
      }
      settle(total, start);
      Sink row = rates::add;
      for (int node : stay.inside.stream().toArray()) {
        if (stateOf[node] != VANISHING) {
          settle(leave(node, 1, row), row);
          rates.endRow();
        }
      }
    }

    /** Sends a mass along the edges of a node, and returns the flow that this makes. */
    private double leave(int node, double mass, Sink sink) {
      double total = 0;
      for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
        double flow = mass * view.rates[edge];
        total += flow;
        if (stay.ending.get(edge)) {
          sink.add(PhaseType.ENDED, flow);
        } else {
          reach(graph.target(edge), flow, sink);
        }
      }
      return total;
    }

    private void reach(int node, double flow, Sink sink) {
      if (stateOf[node] != VANISHING) {
        sink.add(stateOf[node], flow);
      } else if (flow > 0) {
        if (waiting[node] == 0) {
          pending.enqueue(node);
        }
        waiting[node] += flow;
      }
    }

    /** Passes on the flow in vanishing nodes until it is all in tangible ones. */
    private void settle(double total, Sink sink) {
      for (int steps = 0; !pending.isEmpty(); steps++) {
        int node = pending.dequeueInt();
        double flow = waiting[node];
        waiting[node] = 0;
        if (steps > MOST_VANISHING_STEPS) {
          throw new SolveException(
              SolveException.Reason.NO_CONVERGENCE,
              "a loop of instantaneous transitions is left too seldom for mac to follow a stay");
        } else if (flow > NEGLIGIBLE * total) {
          leave(node, flow, sink);
        }
      }
    }
  }
}
