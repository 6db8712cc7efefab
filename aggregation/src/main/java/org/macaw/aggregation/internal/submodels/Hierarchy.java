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
import java.util.stream.IntStream;
import org.macaw.aggregation.internal.layers.Layers;
import org.macaw.aggregation.internal.layers.Pace;
import org.macaw.aggregation.internal.layers.Pool;
import org.macaw.aggregation.internal.layers.Routine;
import org.macaw.aggregation.internal.layers.Step;

/** The layers, links and jobs of a system, with callers first. It is the iteration's state. */
final class Hierarchy implements Pace {
  final List<Layer> layers = new ArrayList<>();
  final List<Link> links = new ArrayList<>();
  final List<Job> jobs;

  private final Map<Pool, Layer> byPool = new HashMap<>();
  private final Map<Routine, Job> byRoutine = new HashMap<>();

  /** Starts with the times and flows that there would be if nobody had to wait. */
  Hierarchy(Layers shape) {
    for (Pool pool : shape.pools()) {
      layers.add(new Layer(pool, layers.size()));
      byPool.put(pool, Iterables.getLast(layers));
    }
    for (Routine routine : Lists.reverse(shape.routines())) {
      Job job = new Job(routine, linkOf(routine), layers.size(), this::job);
      job.link.jobs.add(job);
      byRoutine.put(routine, job);
      job.updateHolding();
      job.response = job.holding.early();
      if (job.link.server.isClients()) {
        job.link.server.throughput = routine.pool().size() / job.holding.mean();
      }
    }
    jobs = shape.routines().stream().map(this::job).toList();
    spread();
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
      double capacity =
          layer.pool.kind() == Pool.Kind.SHARED
              ? IntStream.rangeClosed(1, layer.threads)
                  .mapToDouble(n -> n / layer.pool.slowdown(n))
                  .max()
                  .orElseThrow()
              : layer.pool.size();
      excess = Math.max(excess, layer.flow() * layer.holding().mean() / capacity);
    }
    for (Layer layer : layers) {
      layer.throughput /= excess;
    }
    spread();
  }

  private Layer layer(Pool pool) {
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
    return job(routine).wait.mean();
  }

  @Override
  public double time(Step step) {
    return step.work() instanceof Step.Visit visit
        ? job(visit.routine()).response.mean()
        : ((Step.Delay) step.work()).mean();
  }

  @Override
  public double stretch(Routine routine) {
    return job(routine).link.stretch;
  }

  @Override
  public double[] busy(Pool servers) {
    return byPool.containsKey(servers)
        ? LogSeries.probabilities(layer(servers).busy)
        : new double[] {1};
  }
}
