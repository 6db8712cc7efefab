package org.macaw.aggregation.internal.submodels;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.macaw.aggregation.internal.layers.LayerMeans;
import org.macaw.aggregation.internal.layers.LayeredSystem;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.aggregation.internal.layers.Routine;
import org.macaw.aggregation.internal.layers.RoutineStep;
import org.macaw.automata.problem.SolveException;
import org.macaw.numerics.internal.wide.LogSeries;

/** The layers, links and jobs of a system, with callers first. It is the iteration's state. */
final class Hierarchy implements LayerMeans {
  /** What stands in for no time at all, as a share of the shortest delay. */
  private static final double INSTANT = 1e-9;

  final List<Layer> layers = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final List<Job> jobs;

  private final Map<MemberPool, Layer> byPool = new HashMap<>();
  private final Map<Routine, Job> byRoutine = new HashMap<>();

  /** Starts with the times and flows that there would be if nobody had to wait. */
  Hierarchy(LayeredSystem shape) {
    for (MemberPool pool : shape.pools()) {
      layers.add(new Layer(pool, layers.size()));
      byPool.put(pool, Iterables.getLast(layers));
    }
    double instant = INSTANT * shortestDelay(shape);
    for (Routine routine : Lists.reverse(shape.routines())) {
      Job job = new Job(routine, linkOf(routine), layers.size(), this::job);
      job.leastTime = instant;
      job.link.jobs.add(job);
      byRoutine.put(routine, job);
      job.updateHolding();
      job.response = job.holding.early();
      if (job.link.server.isClients()) {
        if (job.holding.mean() < instant / Math.sqrt(INSTANT)) {
          throw new SolveException(
              SolveException.Reason.NOT_APPLICABLE,
              "mac needs time to pass, but a cycle of " + routine.pool() + " takes none");
        }
        job.link.server.throughput = routine.pool().size() / job.holding.mean();
      }
    }
    for (Layer layer : Lists.reverse(layers)) {
      for (Link link : layer.outgoing) {
        layer.below.set(link.server.number);
        layer.below.or(link.server.below);
      }
    }
    jobs = shape.routines().stream().map(this::job).toList();
    spread();
  }

  private static double shortestDelay(LayeredSystem shape) {
    return shape.routines().stream()
        .flatMap(routine -> routine.steps().stream())
        .mapToDouble(step -> step.work() instanceof RoutineStep.Delay delay ? delay.mean() : 0)
        .filter(mean -> mean > 0)
        .min()
        .orElse(1);
  }

  private Link linkOf(Routine routine) {
    Layer server = layer(routine.pool());
    Layer caller = routine.callers().map(this::layer).orElse(null);
    for (Link link : server.incoming) {
      if (Objects.equals(link.caller, caller)) {
        return link;
      }
    }
    Link link = new Link(caller, server);
    server.incoming.add(link);
    if (caller != null) {
      caller.outgoing.add(link);
    }
    if (!server.isClients()) {
      links.add(link);
    }
    return link;
  }

  /** Derives all flows from the clients' throughputs, so that they always balance. */
  void spread() {
    for (Job job : jobs) {
      job.flow = job.link.server.isClients() ? job.link.server.throughput : 0;
      Arrays.fill(job.lineage, 0);
    }
    jobs.forEach(Job::spread);
  }

  /** Returns the logs of the clients' throughputs, and of a time that sums up each link. */
  double[] logsToWatch() {
    return DoubleStream.concat(
            layers.stream().filter(Layer::isClients).mapToDouble(Layer::flow),
            links.stream().mapToDouble(link -> link.response() + link.server.holding().mean()))
        .map(Math::log)
        .toArray();
  }

  /** Takes out the last of the iteration's error where it would leave a server over fully busy. */
  void respectCapacities() {
    double excess = 1;
    for (Layer layer : layers) {
      excess = Math.max(excess, layer.work() / layer.capacity());
    }
    for (Layer layer : layers) {
      layer.throughput /= excess;
    }
    spread();
  }

  private Layer layer(MemberPool pool) {
    return Objects.requireNonNull(byPool.get(pool));
  }

  private Job job(Routine routine) {
    return Objects.requireNonNull(byRoutine.get(routine));
  }

  @Override
  public double flow(Routine routine) {
    return job(routine).flow;
  }

  @Override
  public double wait(Routine routine) {
    Job job = job(routine);
    Layer server = job.link.server;
    return server.holding().mean() > 2 * job.leastTime ? server.waitFactor * job.wait.mean() : 0;
  }

  @Override
  public double time(RoutineStep step) {
    return step.work() instanceof RoutineStep.Visit visit
        ? job(visit.routine()).response.mean()
        : ((RoutineStep.Delay) step.work()).mean();
  }

  @Override
  public double stretch(Routine routine) {
    return job(routine).link.stretch;
  }

  @Override
  public double[] busy(MemberPool servers) {
    return byPool.containsKey(servers)
        ? LogSeries.probabilities(layer(servers).busy)
        : new double[] {1};
  }
}
