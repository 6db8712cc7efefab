package org.macaw.composition.internal.chain;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.Residents;
import org.macaw.numerics.internal.longrun.LongRun;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** Refuses a chain before it exhausts the memory, and says what made it grow. */
final class SizeLimit {
  private static final double USABLE_SHARE = 0.8;
  private static final int MOST_TRANSITIONS = 2_000_000_000;
  private static final int SAMPLE = 2000;

  private final StateSpace states;
  private final long maxStates;
  private final double maxWork;
  private final long memory = (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory());

  SizeLimit(StateSpace states, OptionalLong maxStates, double maxWork) {
    this.maxWork = maxWork;
    this.states = states;
    this.maxStates = Math.min(maxStates.orElse(Long.MAX_VALUE), StateTable.CAPACITY);
  }

  void checkStates() {
    if (states.size() > maxStates) {
      throw refusal(
          "has more than the " + maxStates + " states allowed",
          "raise --max-states (or leave it out, so that a chain without end is cut)");
    }
  }

  /** The states that wait to be expanded often show early that the work will be too much. */
  void checkWork(long work, int expanded) {
    double foreseen = work < maxWork / 8 ? 0 : (double) work / expanded * states.size();
    if (work > maxWork || foreseen > 1.5 * maxWork) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "the Markov chain is too large to build quickly: stopped at "
              + states.size()
              + " states. Name the method exact, or set --max-states, to go on");
    }
  }

  void checkMemory(long bytesHeld, RateMatrix.Builder rates) {
    long transitions = rates.transitions();
    if (transitions > MOST_TRANSITIONS
        || bytesHeld + LongRun.bytesNeeded(states.size(), transitions, rates.hasFewRates())
            > memory) {
      throw refusal(
          "does not fit in " + (memory >> 20) + " MB of memory", "give Java more memory (-Xmx)");
    }
  }

  private SolveException refusal(String problem, String remedy) {
    return new SolveException(
        SolveException.Reason.LIMIT,
        "the Markov chain "
            + problem
            + ": stopped at "
            + states.size()
            + " states. What grows most is "
            + fastestGrowing()
            + ". Make the model smaller, "
            + remedy
            + ", or use a method that needs no chain: mac or simulate");
  }

  /** Names the component that shows the most different faces in a sample of the states. */
  private String fastestGrowing() {
    Components components = states.rules().components();
    Map<String, Set<Object>> faces = new LinkedHashMap<>();
    BiConsumer<String, Object> note =
        (component, face) -> faces.computeIfAbsent(component, name -> new HashSet<>()).add(face);
    for (int state = 0; state < states.size(); state += 1 + states.size() / SAMPLE) {
      Configuration configuration = states.configuration(state);
      for (int q = 0; q < components.queues().size(); q++) {
        note.accept(
            "queue " + components.queues().get(q).name(), Descriptions.queue(configuration, q));
      }
      for (int v = 0; v < components.variables().size(); v++) {
        note.accept("variable " + components.variables().get(v).name(), configuration.variable(v));
      }
      configuration.occupied().stream()
          .collect(
              Collectors.groupingBy(
                  group -> group.local().automaton(),
                  TreeMap::new,
                  Collectors.toMap(Residents::local, Residents::members)))
          .forEach(
              (a, members) ->
                  note.accept("automaton " + components.automata().get(a).name(), members));
    }
    return Collections.max(
            faces.entrySet(), Comparator.comparingInt(entry -> entry.getValue().size()))
        .getKey();
  }
}
