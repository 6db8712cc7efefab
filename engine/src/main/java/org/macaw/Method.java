package org.macaw;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.macaw.aggregation.internal.solvers.MacPairsSolver;
import org.macaw.aggregation.internal.solvers.MacSolver;
import org.macaw.composition.internal.exact.ExactSolver;
import org.macaw.composition.internal.method.Solver;
import org.macaw.composition.internal.simulation.SimulationSolver;
import org.macaw.mva.internal.solvers.AmvaSolver;
import org.macaw.mva.internal.solvers.CmvaSolver;
import org.macaw.mva.internal.solvers.FesSolver;
import org.macaw.mva.internal.solvers.MarieSolver;
import org.macaw.mva.internal.solvers.MvaSolver;

/** The solution methods. {@link #toString()} is the name on the command line. */
public enum Method {
  /** Lets Macaw choose. The result names the method that ran, and gives the reason. */
  AUTO(() -> new AutoSolver(Preferences::toSolve)),
  /** Builds the whole Markov chain and solves it. */
  EXACT(ExactSolver::new),
  /** Iterates mean values over small views around tagged members, and estimates its error. */
  MAC(MacSolver::new),
  /** Petriu and Woodside's approximation for one server behind a FIFO queue. */
  MAC_PAIRS(MacPairsSolver::new),
  /** Replaces each subnet of a network by a flow-equivalent server. */
  FES(FesSolver::new),
  /** Linearizer, for product-form networks with populations beyond exact mean value analysis. */
  AMVA(AmvaSolver::new),
  /** Marie's method, for closed networks with general FIFO stations. */
  MARIE(MarieSolver::new),
  /** Discrete-event simulation, with 99% confidence intervals. */
  SIMULATE(SimulationSolver::new),
  /** Solves a product-form network, or M/G/1 stations, exactly and without its chain. */
  MVA(MvaSolver::new),
  /** Casale's conditional MVA, for closed networks with one load-dependent station. */
  CMVA(CmvaSolver::new);

  @SuppressWarnings("ImmutableEnumChecker") // A constructor reference holds no state.
  private final Supplier<Solver> solver;

  Method(Supplier<Solver> solver) {
    this.solver = solver;
  }

  /** Returns every method but {@link #AUTO}. */
  public static List<Method> concrete() {
    return Stream.of(values()).filter(method -> method != AUTO).toList();
  }

  /** Tells whether it may rest on an assumption that the model need not meet. */
  boolean approximates() {
    return EnumSet.of(MAC, MAC_PAIRS, FES, AMVA, MARIE).contains(this);
  }

  Solver solver() {
    return solver.get();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
