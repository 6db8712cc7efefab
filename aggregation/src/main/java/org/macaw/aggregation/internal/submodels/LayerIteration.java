package org.macaw.aggregation.internal.submodels;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;
import org.macaw.aggregation.internal.layers.LayeredSystem;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.fixedpoint.Relaxation;
import org.macaw.numerics.internal.fixedpoint.SuccessiveSubstitution;

/** Solves the submodels in turn, down the layers and up again, until they agree. */
final class LayerIteration {
  /** A larger submodel takes seconds for each pass, and simulation is then faster. */
  private static final double MOST_STATES = 700_000;

  /** Measured in a JVM that has just started. */
  private static final double STATES_PER_SECOND = 4e5;

  /** An answer and its error estimate take at least this many passes. */
  private static final int FEWEST_PASSES = 10;

  final Hierarchy hierarchy;
  final Map<Layer, LayerSubmodel> submodels = new LinkedHashMap<>();

  /** The change of a pass is its largest relative change or imbalance. */
  final SuccessiveSubstitution substitution = new SuccessiveSubstitution();

  private final List<Overtaking> returns = new ArrayList<>();
  private final Set<Refinement> refinements = EnumSet.allOf(Refinement.class);
  private final Relaxation relaxation = new Relaxation();
  private final TruncationBounds bounds = new TruncationBounds();
  private final Monitor monitor;
  private boolean overdone;
  private boolean flowsAreStale;

  /** Solving a submodel once costs one for each of its states. */
  private double workLeft;

  LayerIteration(LayeredSystem shape, double seconds, Monitor monitor) {
    workLeft = seconds * STATES_PER_SECOND;
    this.monitor = monitor;
    hierarchy = new Hierarchy(shape);
    build();
    for (Link link : hierarchy.links) {
      if (link.caller != null && link.server.pool.kind() == MemberPool.Kind.SERVERS) {
        returns.add(new Overtaking(link, link.caller));
      }
    }
  }

  /** Widens the bounds that the solution so far reaches, and tells whether there was any. */
  boolean widen() {
    boolean grown = bounds.grow(hierarchy);
    build();
    return grown;
  }

  private void build() {
    for (Layer layer : bounds.apply(hierarchy)) {
      ServerPhases detail = ServerPhases.of(layer);
      if (detail.states(layer) > MOST_STATES) {
        throw new SolveException(
            SolveException.Reason.LIMIT,
            "the submodel of mac for "
                + layer.pool
                + " is too large, with "
                + layer.threads
                + " members and "
                + layer.mostHeld()
                + " callers. Use simulate");
      }
      requireWork(FEWEST_PASSES * detail.states(layer));
      submodels.put(layer, new LayerSubmodel(layer, detail));
    }
  }

  private void requireWork(double work) {
    if (work > workLeft) {
      throw new SolveException(
          SolveException.Reason.LIMIT, "the layers of mac would take too long. Use simulate");
    }
  }

  /** Does without a refinement from now on, or takes it back. Tells whether that can matter. */
  boolean toggle(Refinement refinement) {
    Interlock with = new Interlock(hierarchy.layers, EnumSet.copyOf(refinements));
    if (!refinements.remove(refinement)) {
      refinements.add(refinement);
    }
    if (refinement == Refinement.RETURNS) {
      returns.clear();
      hierarchy.jobs.forEach(job -> job.returning = 0);
      hierarchy.links.forEach(link -> link.reluctance = 0);
    }
    return (refinement != Refinement.REPLIES
            && refinement != Refinement.TURNS
            && refinement != Refinement.CROWDING)
        || with.differsFrom(new Interlock(hierarchy.layers, refinements), submodels.keySet());
  }

  /** Overdoes the variability that is in doubt from now on, or not. Tells whether there is any. */
  boolean overdoVariability(boolean wanted) {
    overdone = wanted;
    return submodels.keySet().stream().mapToDouble(this::setVariability).sum() > 1e-6;
  }

  /** Gives a layer's sends their peakedness, and returns the variability that is in doubt. */
  private double setVariability(Layer layer) {
    if (layer.pool.kind() == MemberPool.Kind.SHARED) {
      return 0;
    }
    ServerPhases detail = Objects.requireNonNull(submodels.get(layer)).chain.detail;
    double scv = layer.holding().early().scv();
    double fitted = detail.fitted(scv);
    double misfit = Math.abs(scv - fitted);
    double doubt = misfit;
    int overdoing = overdone ? 1 : 0;
    boolean closed = true;
    for (Link link : layer.incoming) {
      if (link.caller == null) {
        Dispersion dispersion = new Dispersion(hierarchy, link);
        double index = dispersion.felt() + overdoing * (dispersion.errorSource() + misfit);
        link.peakedness = 1 + (index - 1) / (1 + fitted);
        doubt += dispersion.errorSource();
        closed = false;
      }
    }
    // Callers that wait are so many, so at a full server the shape of a time moves no wait.
    layer.waitFactor = closed ? 1 + overdoing * misfit / (1 + fitted) * (1 - layer.load()) : 1;
    return doubt;
  }

  /** Tells whether the submodels come to agree within so many passes. */
  boolean run(double tolerance, int passes) {
    // A chain is solved well below the last change between passes, and never finer than is needed.
    return substitution.run(
        () -> pass(Math.max(tolerance / 20, Math.min(2e-3, 0.03 * substitution.lastChange()))),
        () -> substitution.lastChange() < tolerance,
        passes,
        monitor::progress);
  }

  private double pass(double tolerance) {
    double[] before = hierarchy.logsToWatch();
    Interlock interlock = new Interlock(hierarchy.layers, refinements);
    submodels.keySet().forEach(this::setVariability);
    for (Layer layer : hierarchy.layers) {
      if (!layer.outgoing.isEmpty() || layer.isClients() || substitution.passes() == 0) {
        solve(layer, interlock, tolerance);
      }
    }
    double change = 0;
    for (Layer layer : Lists.reverse(hierarchy.layers)) {
      change = Math.max(change, solve(layer, interlock, tolerance));
    }
    updateFlows();
    returns.forEach(finder -> finder.update(relaxation.share()));
    double[] step = MathArrays.ebeSubtract(hierarchy.logsToWatch(), before);
    relaxation.note(step);
    for (double part : step) {
      change = Math.max(change, Math.abs(part));
    }
    for (Link link : hierarchy.links) {
      change = Math.max(change, link.caller == null ? 0 : Math.abs(link.served / link.flow() - 1));
    }
    return change;
  }

  /** Clients read no flows but their own, so one update serves any number of them. */
  private void updateFlows() {
    if (flowsAreStale) {
      hierarchy.spread();
      flowsAreStale = false;
    }
  }

  /** Damping every layer as much as the clients would add lags, which make the steps spiral. */
  private double shareBelowClients() {
    return Math.sqrt(relaxation.share());
  }

  /** Solves one layer, and returns how far it is from settled. */
  private double solve(Layer layer, Interlock interlock, double tolerance) {
    if (!layer.isClients()) {
      updateFlows();
    }
    layer.jobs().forEach(Job::updateHolding);
    ClosedSubnetwork circuit = new ClosedSubnetwork(layer);
    LayerSubmodel submodel = submodels.get(layer);
    double unsettled;
    if (submodel == null) {
      double throughput = circuit.throughput(layer.threads);
      unsettled = Math.abs(throughput / layer.throughput - 1);
      layer.throughput = throughput;
      flowsAreStale = true;
    } else {
      requireWork(submodel.chain.size());
      workLeft -= submodel.chain.size();
      layer.incoming.stream().filter(link -> link.caller == null).forEach(Link::demandSends);
      unsettled =
          submodel.solve(
              circuit,
              interlock,
              refinements.contains(Refinement.SHAPES),
              tolerance,
              shareBelowClients());
    }
    for (int i = 0; i < layer.outgoing.size(); i++) {
      layer.outgoing.get(i).demand(circuit.demand(i), layer.isClients() ? relaxation.share() : 1);
    }
    return unsettled;
  }
}
