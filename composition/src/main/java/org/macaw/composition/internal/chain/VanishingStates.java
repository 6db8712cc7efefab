package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/** Explores the instantaneous steps from one vanishing state, and finds where they end. */
final class VanishingStates {
  private static final int LIMIT = 2_000_000;
  private static final int STEPS_SHOWN = 12;
  private static final long WORK_BETWEEN_CHECKS = 200_000;

  private final Configuration configuration;
  private final Stepper stepper;
  private final StateCodec codec;
  private final BurstLimit limit;
  private final Moves moves;
  private final StateTable nodes = new StateTable();
  private final PackedState source = new PackedState();
  private final PackedState target = new PackedState();
  private final ChoiceGraph graph = new ChoiceGraph();
  private final IntArrayList events = new IntArrayList();
  private final IntArrayList firstClasses = new IntArrayList();
  private final BitSet watched = new BitSet();
  private long work;
  private long nextCheck = WORK_BETWEEN_CHECKS;

  VanishingStates(
      Configuration configuration, Stepper stepper, StateCodec codec, BurstLimit limit) {
    this.limit = limit;
    this.configuration = configuration;
    this.stepper = stepper;
    this.codec = codec;
    moves = new Moves(configuration.rules());
  }

  /**
   * Spreads a rate into a vanishing state over the tangible states and the events on the way.
   * Returns the number of moves that it explored.
   */
  int eliminate(PackedState start, double rate, Outcomes outcomes) {
    explore(start, outcomes);
    int trapped = graph.solve();
    if (trapped >= 0) {
      throw timelessLoop(trapped);
    }
    for (int node = 0; node < nodes.size(); node++) {
      double flow = rate * graph.visits(node);
      if (graph.firstEdge(node) == graph.firstEdge(node + 1)) {
        nodes.load(node, target);
        outcomes.reach(target, flow);
      }
      for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
        if (events.getInt(edge) != CompiledTransition.NO_EVENT) {
          outcomes.fire(
              events.getInt(edge), firstClasses.getInt(edge), flow * graph.probability(edge));
        }
        if (watched.get(edge)) {
          load(node);
          Outcome outcome = stepper.apply(moves.get(edge - graph.firstEdge(node)));
          outcomes.watch(outcome, stepper.firing(), flow * graph.probability(edge));
        }
      }
    }
    return events.size();
  }

  private void explore(PackedState start, Outcomes outcomes) {
    watched.clear();
    nodes.clear();
    graph.clear();
    events.clear();
    firstClasses.clear();
    nodes.intern(start);
    for (int node = 0; node < nodes.size(); node++) {
      load(node);
      if (nodes.size() > LIMIT && moves.size() > 0) {
        throw new SolveException(
            SolveException.Reason.LIMIT,
            "instantaneous transitions lead through more than "
                + LIMIT
                + " states with no time passing, such as "
                + moves.get(0).describe(configuration.rules())
                + " at "
                + moves.get(0).transition().definition().location()
                + "; check that they come to an end");
      }
      double total = moves.totalWeight();
      for (int i = 0; i < moves.size(); i++) {
        Move move = moves.get(i);
        if (i > 0) {
          codec.unpack(source);
        }
        Outcome outcome = stepper.apply(move);
        if (outcomes.watches(outcome)) {
          watched.set(events.size());
        }
        if (outcomes.endsWith(outcome, configuration)) {
          target.clear();
        } else {
          codec.pack(target);
        }
        graph.addEdge(nodes.intern(target), move.weight() / total);
        events.add(move.event());
        firstClasses.add(move.firstClass());
      }
      graph.endNode();
      work += (long) moves.size() * (PackedStates.WORK_PER_STEP + source.length());
      if (work >= nextCheck) {
        nextCheck = work + WORK_BETWEEN_CHECKS;
        limit.check(work, nodes.size());
      }
    }
  }

  private void load(int node) {
    nodes.load(node, source);
    moves.clear();
    if (source.length() > 0) {
      codec.unpack(source);
      stepper.instantaneousMoves(moves);
    }
  }

  /** Follows first moves from a node that cannot escape, until they come round. */
  private RuleViolation timelessLoop(int trapped) {
    BitSet seen = new BitSet();
    int start = trapped;
    for (; !seen.get(start); start = graph.target(graph.firstEdge(start))) {
      seen.set(start);
    }
    Set<String> steps = new LinkedHashSet<>();
    int node = start;
    do {
      load(node);
      steps.add(moves.get(0).describe(configuration.rules()));
      node = graph.target(graph.firstEdge(node));
    } while (node != start && steps.size() < STEPS_SHOWN);
    load(start);
    return new RuleViolation(
        "instantaneous transitions loop for ever, and time never passes: "
            + String.join("; ", steps),
        moves.get(0).transition().definition().location());
  }
}
