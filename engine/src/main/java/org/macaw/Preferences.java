package org.macaw;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.macaw.aggregation.internal.solvers.MacSolver;
import org.macaw.automata.Model;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.simulation.SimulationSolver;

/** Which methods run, and with what effort, when the user names none. */
final class Preferences {
  /** Leaves room to find out within a second, yet takes seven unlike clients at one server. */
  private static final Duration EFFORT_TO_CHOOSE = Duration.ofMillis(750);

  /** An exact reference is worth a longer wait. */
  private static final Duration EFFORT_TO_COMPARE = Duration.ofSeconds(8);

  /** Only simulation is left otherwise, which takes seconds too. */
  private static final Duration EFFORT_FOR_TIMES = Duration.ofSeconds(4);

  /** So many states take a second or two to build and solve. */
  private static final long STATES_FOR_FES = 250_000;

  private static final List<Method> FOR_NETWORKS =
      List.of(Method.MVA, Method.EXACT, Method.AMVA, Method.FES, Method.MARIE, Method.SIMULATE);

  private Preferences() {}

  /** Returns what {@link Method#AUTO} tries, best first. */
  static List<Candidate> toSolve(Model model) {
    if (CheckedModel.of(model).prefersExact()) {
      return Stream.of(Method.EXACT, Method.SIMULATE)
          .map(method -> new Candidate(method, method.solver()))
          .toList();
    }
    if (CheckedModel.of(model).network().isPresent()) {
      return candidates(FOR_NETWORKS, EFFORT_TO_CHOOSE).stream()
          .map(
              candidate ->
                  candidate.method() == Method.FES
                      ? new Candidate(
                          Method.FES, new LimitedSolver(candidate.solver(), STATES_FOR_FES))
                      : candidate)
          .toList();
    }
    return List.of(
        new Candidate(Method.EXACT, ExactSolver.within(EFFORT_TO_CHOOSE)),
        new Candidate(Method.MAC, MacSolver.afterExact()),
        new Candidate(Method.SIMULATE, SimulationSolver.brief()));
  }

  /** Returns what {@link Method#AUTO} tries for measures at given times. */
  static List<Candidate> toSolveTransient(Model model) {
    return CheckedModel.of(model).prefersExact()
        ? toSolve(model)
        : candidates(List.of(Method.EXACT, Method.SIMULATE), EFFORT_FOR_TIMES);
  }

  /** A network has methods of its own, and the views of mac can be as large as its whole chain. */
  static List<Candidate> toCompare(Model model) {
    boolean network = CheckedModel.of(model).network().isPresent();
    return candidates(
        Method.concrete().stream()
            .filter(method -> !network || FOR_NETWORKS.contains(method))
            .toList(),
        EFFORT_TO_COMPARE);
  }

  private static List<Candidate> candidates(List<Method> methods, Duration effort) {
    return methods.stream()
        .map(
            method ->
                new Candidate(
                    method, method == Method.EXACT ? ExactSolver.within(effort) : method.solver()))
        .toList();
  }
}
