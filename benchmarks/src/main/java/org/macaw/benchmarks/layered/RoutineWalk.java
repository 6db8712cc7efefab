package org.macaw.benchmarks.layered;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.layers.LayeredSystem;
import org.macaw.aggregation.internal.layers.MemberPool;
import org.macaw.aggregation.internal.layers.Routine;
import org.macaw.aggregation.internal.layers.RoutineStep;
import org.macaw.automata.internal.model.Coxian;

/**
 * A simulation in which threads walk their routines. It knows nothing but layers, and so gives the
 * references for fifty tasks in seconds, where {@code simulate} takes minutes.
 */
public final class RoutineWalk {
  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<MemberPool, Station> stations = new LinkedHashMap<>();
  private final PriorityQueue<Due> calendar = new PriorityQueue<>();
  private final Deque<Walker> ready = new ArrayDeque<>();
  private double now;

  /** A request that is queued or in service, or a client. */
  private static final class Walker {
    final Routine routine;
    @Nullable Walker caller;
    int step;

    Walker(Routine routine, @Nullable Walker caller) {
      this.routine = routine;
      this.caller = caller;
    }
  }

  private record Due(double time, Runnable action) implements Comparable<Due> {
    @Override
    public int compareTo(Due other) {
      return Double.compare(time, other.time);
    }
  }

  private final class Station {
    final MemberPool pool;
    final Deque<Walker> queue = new ArrayDeque<>();

    /** With shared speed: the users, by the work that each will have had when it is done. */
    final PriorityQueue<Due> users = new PriorityQueue<>();

    final Map<Integer, Double> slowdowns = new HashMap<>();
    int free;
    long done;
    double work;
    double since;
    long plans;

    Station(MemberPool pool) {
      this.pool = pool;
      free = pool.size();
    }

    void share(Runnable change) {
      work += users.isEmpty() ? 0 : (now - since) / slowdown();
      since = now;
      change.run();
      long plan = ++plans;
      if (!users.isEmpty()) {
        after((users.element().time() - work) * slowdown(), () -> finishShare(plan));
      }
    }

    private void finishShare(long plan) {
      if (plan == plans) {
        share(() -> users.remove().action().run());
      }
    }

    private double slowdown() {
      return slowdowns.computeIfAbsent(users.size(), pool::slowdown);
    }
  }

  /** Starts every client at the beginning of its cycle. */
  public RoutineWalk(LayeredSystem layers) {
    layers.pools().forEach(pool -> stations.put(pool, new Station(pool)));
    for (Routine routine : layers.routines()) {
      for (int i = 0;
          routine.pool().kind() == MemberPool.Kind.CLIENTS && i < routine.pool().size();
          i++) {
        begin(new Walker(routine, null));
      }
    }
  }

  /** Goes on for so many timed events, and returns the clients' cycles in a unit of that time. */
  public Map<String, Double> run(int events) {
    double from = now;
    stations.values().forEach(station -> station.done = 0);
    for (int event = 0; event < events; event++) {
      while (!ready.isEmpty()) {
        leave(ready.remove());
      }
      Due due = calendar.remove();
      now = due.time();
      due.action().run();
    }
    return stations.values().stream()
        .filter(station -> station.pool.kind() == MemberPool.Kind.CLIENTS)
        .collect(
            Collectors.toMap(
                station -> station.pool.toString(), station -> station.done / (now - from)));
  }

  private void after(double delay, Runnable action) {
    calendar.add(new Due(now + delay, action));
  }

  private void request(Routine routine, @Nullable Walker caller) {
    Station station = stationOf(routine);
    Walker walker = new Walker(routine, caller);
    if (routine.pool().kind() == MemberPool.Kind.SHARED) {
      double work = draw((RoutineStep.Delay) routine.steps().get(0).work());
      station.share(
          () ->
              station.users.add(
                  new Due(station.work + work, () -> ready.add(Objects.requireNonNull(caller)))));
    } else if (station.free > 0) {
      station.free--;
      begin(walker);
    } else {
      station.queue.add(walker);
    }
  }

  private void begin(Walker walker) {
    RoutineStep.Work work = walker.routine.steps().get(walker.step).work();
    if (work instanceof RoutineStep.Delay delay && delay.mean() > 0) {
      after(draw(delay), () -> ready.add(walker));
    } else if (work instanceof RoutineStep.Visit visit) {
      request(visit.routine(), walker);
    } else {
      ready.addFirst(walker);
    }
  }

  private void leave(Walker walker) {
    List<RoutineStep.Edge> edges = walker.routine.steps().get(walker.step).edges();
    int chosen = 0;
    for (double point = random.nextDouble(); chosen < edges.size() - 1; chosen++) {
      point -= edges.get(chosen).probability();
      if (point < 0) {
        break;
      }
    }
    RoutineStep.Edge edge = edges.get(chosen);
    edge.posted().ifPresent(routine -> request(routine, null));
    if (walker.caller != null && !walker.routine.continuesPhase(walker.step, edge)) {
      ready.add(walker.caller);
      walker.caller = null;
    }
    walker.step = edge.target();
    if (walker.step != RoutineStep.END) {
      begin(walker);
      return;
    }
    Station station = stationOf(walker.routine);
    station.done++;
    if (station.pool.kind() == MemberPool.Kind.CLIENTS) {
      begin(new Walker(walker.routine, null));
    } else if (station.queue.isEmpty()) {
      station.free++;
    } else {
      begin(station.queue.remove());
    }
  }

  private double draw(RoutineStep.Delay delay) {
    double time = random.nextExponential() / Coxian.rate(delay.scv(), 0);
    for (int phase = 0; random.nextDouble() >= Coxian.ending(delay.scv(), phase); phase++) {
      time += random.nextExponential() / Coxian.rate(delay.scv(), phase + 1);
    }
    return time * delay.mean();
  }

  private Station stationOf(Routine routine) {
    return Objects.requireNonNull(stations.get(routine.pool()));
  }
}
