package org.macaw.benchmarks.hunt;

import static org.macaw.benchmarks.random.Draws.round;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.macaw.benchmarks.hunt.Pool.Request;
import org.macaw.benchmarks.random.Draws;

/**
 * Automata in which clients and sources feed pools of threads, which call and send to later pools.
 *
 * <p>While a pool has a backlog, either all its threads make progress or something that they use is
 * fully busy. So the model is stable if, for each pool, its load and the loads of all that it
 * depends on sum to less than 1. Every other feature only lowers a flow or shortens a delay.
 */
final class RandomServices {
  private static final int MOST_THREADS = 500;
  private static final double DOWNTIME = 0.05;

  /** The processor's part in a sum of loads, beside a weight from 0.3 to 1 for each pool. */
  private static final double PROCESSOR_WEIGHT = 1;

  private final Draws draws;
  private final Features features;
  private final List<Pool> pools = new ArrayList<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final List<String> running = new ArrayList<>();
  private final boolean semaphore;

  /** Clients that call a pool, or a source that sends to it, so many times in a unit of time. */
  private record Feed(Request request, double rate) {}

  private RandomServices(Draws draws) {
    this.draws = draws;
    features = new Features(draws);
    semaphore = draws.chance(0.4);
  }

  static String text(Draws draws) {
    RandomServices model = new RandomServices(draws);
    model.connect();
    model.size();
    model.feeds.forEach(model::write);
    model.pools.forEach(model::write);
    model.writeShared();
    model.writeMeasures();
    return String.join("\n", model.lines) + "\n";
  }

  private void connect() {
    boolean closed = draws.chance(0.4);
    int count = draws.oneOf(List.of(1, 1, 1, 1, 2, 2, 3, 4));
    for (int number = 1; number <= count; number++) {
      Pool pool = new Pool(number, closed || draws.chance(number == 1 ? 0.15 : 0.6));
      pool.capacity = features.next() ? draws.whole(1, 12) : 0;
      pool.timesOut = features.next();
      pool.sharesProcessor = features.nextCommon();
      pool.breaksDown = features.next() && draws.chance(0.5);
      for (Pool earlier : pools) {
        boolean lastChance = pool.flow == 0 && earlier.number == number - 1;
        if (lastChance || draws.chance(0.35)) {
          Request request = request(pool);
          earlier.requests.add(request);
          pool.flow += earlier.flow * request.mean();
        }
      }
      while (pool.flow == 0 || (feeds.size() < 3 && features.next())) {
        Feed feed = new Feed(request(pool), draws.logUniform(0.5, 2));
        feeds.add(feed);
        pool.flow += feed.rate() * feed.request().mean();
      }
      pools.add(pool);
    }
  }

  private Request request(Pool target) {
    return features.next() || draws.chance(0.15)
        ? new Request(target, draws.whole(4, 7) / 10.0, draws.chance(0.6))
        : new Request(target, 1, false);
  }

  /** Sizes the last pool first, because a caller needs threads for the time of its calls. */
  private void size() {
    boolean closed = pools.stream().allMatch(pool -> pool.replies);
    double load = closed ? draws.uniform(0.5, 2.5) : draws.uniform(0.25, 0.9);
    pools.forEach(pool -> pool.load = draws.uniform(0.3, 1));
    double room = load - (pools.stream().anyMatch(pool -> pool.breaksDown) ? DOWNTIME : 0);
    double scale = room / pools.stream().mapToDouble(this::totalLoad).max().orElseThrow();
    double processorLoad = scale * PROCESSOR_WEIGHT;
    for (int i = pools.size() - 1; i >= 0; i--) {
      Pool pool = pools.get(i);
      pool.load *= scale;
      boolean large = !isCalled(pool) && draws.chance(0.3);
      int wanted = large ? (int) draws.logUniform(5, MOST_THREADS + 1) : draws.whole(1, 3);
      int needed = (int) Math.ceil(1.2 * pool.flow * pool.callTime() / pool.load);
      pool.threads = Math.max(Math.min(wanted, MOST_THREADS), needed);
      double own = pool.load * pool.threads / pool.flow - pool.callTime();
      double late = pool.replies && draws.chance(0.4) ? draws.uniform(0.2, 0.7) : 0;
      pool.work = round(own * (1 - late));
      pool.lateWork = round(own * late);
    }
    double busy =
        pools.stream().filter(p -> p.sharesProcessor).mapToDouble(p -> p.flow * p.work).sum();
    if (busy > 0) {
      lines.add("param cores = " + (int) Math.ceil(busy / processorLoad));
    }
  }

  private double totalLoad(Pool pool) {
    Set<Pool> used = pool.dependencies();
    return used.stream().mapToDouble(other -> other.load).sum()
        + (used.stream().anyMatch(other -> other.sharesProcessor) ? PROCESSOR_WEIGHT : 0);
  }

  private boolean isCalled(Pool pool) {
    return pool.replies
        && pools.stream()
            .flatMap(caller -> caller.requests.stream())
            .anyMatch(request -> request.target().equals(pool));
  }

  private void write(Feed feed) {
    Pool target = feed.request().target();
    String name = Integer.toString(lines.size());
    Cycle cycle = new Cycle(draws, "");
    String guard =
        features.next() ? " when count(Q" + target.number + ") < " + draws.whole(2, 20) : "";
    if (target.replies) {
      int classes = draws.oneOf(List.of(1, 1, 1, 1, 2, 2, 3, 8));
      double most = 3 + draws.logUniform(2, 10) * target.threads / classes;
      List<Integer> members =
          Stream.generate(() -> (int) draws.logUniform(1, most)).limit(classes).toList();
      List<Double> think =
          members.stream()
              .map(n -> round(n * classes / feed.rate() * draws.uniform(1, 1.5)))
              .toList();
      lines.add("param think" + name + " = " + think);
      cycle.add("after think" + name + "[self]" + features.variability(false) + guard);
      cycle.add(feed.request());
      lines.add(cycle.text("Client" + name + "[" + members + "]"));
      return;
    }
    int batch = features.next() ? draws.whole(2, 4) : 1;
    String gap = Double.toString(round(batch / feed.rate()));
    if (features.next()) {
      // The source is half as fast again for half of the time, and half as fast for the rest.
      lines.add("var rush" + name + " : 0..1");
      Cycle season = new Cycle(draws, "");
      season.add("after " + draws.logUniform(2, 20) + " do rush" + name + " = 1 - rush" + name);
      lines.add(season.text("Season" + name));
      cycle.add("rate (0.5 + rush" + name + ") / " + gap + guard);
    } else {
      cycle.add("after " + gap + features.variability(true) + guard);
    }
    Stream.generate(feed::request).limit(batch).forEach(cycle::add);
    lines.add(cycle.text("Source" + name));
  }

  private void write(Pool pool) {
    int n = pool.number;
    lines.add(
        "queue Q%1$s : put%1$s(c) -> take%1$s(c)".formatted(n)
            + (pool.capacity > 0 ? " capacity " + pool.capacity : "")
            + (features.next() ? " priority c" : "")
            + (pool.timesOut ? " leave quit" + n + "(c)" : ""));
    if (pool.timesOut && !pool.replies) {
      double patience = round(draws.logUniform(1, 10) * pool.work);
      String quit = "  on -> on : quit%1$s(%2$s)! rate count(Q%1$s) / %3$s";
      lines.add("automaton Impatience" + n + " {");
      lines.addAll(List.of(quit.formatted(n, 1, patience), quit.formatted(n, 2, patience), "}"));
    }
    Cycle cycle = new Cycle(draws, "(c)");
    cycle.add("take" + n + "(c)!");
    int before = draws.whole(0, pool.requests.size());
    pool.requests.subList(0, before).forEach(cycle::add);
    addWork(pool, cycle);
    pool.requests.subList(before, pool.requests.size()).forEach(cycle::add);
    if (pool.replies) {
      cycle.add("reply" + n + "(c)!");
    }
    if (pool.lateWork > 0) {
      cycle.add("after " + pool.lateWork + features.variability(true));
    }
    lines.add(cycle.text("Pool" + n + "[" + pool.threads + "]"));
  }

  private void addWork(Pool pool, Cycle cycle) {
    String mean =
        pool.work
            + (features.next() ? " * (if c == 1 then 1 else " + draws.uniform(0.2, 1) + ")" : "")
            + (features.next() ? " / (if count(Q" + pool.number + ") > 2 then 1.5 else 1)" : "");
    String clauses = features.variability(true) + (pool.breaksDown ? " when up == 1" : "");
    if (pool.sharesProcessor && semaphore) {
      cycle.add("when held < cores do held = held + 1");
      clauses += " do held = held - 1";
    } else if (pool.sharesProcessor) {
      running.add("count(Pool" + pool.number + "." + cycle.state() + ")");
      mean += " * max(1, running / cores)";
    }
    cycle.add("after " + mean + clauses);
  }

  private void writeShared() {
    if (!running.isEmpty()) {
      lines.add("formula running = " + String.join(" + ", running));
    } else if (pools.stream().anyMatch(pool -> pool.sharesProcessor)) {
      lines.add("var held : 0..cores");
    }
    if (pools.stream().anyMatch(pool -> pool.breaksDown)) {
      double period = draws.logUniform(10, 100);
      Cycle fault = new Cycle(draws, "");
      fault.add("after " + round(period * (1 - DOWNTIME)) + " do up = 0");
      fault.add("after " + round(period * DOWNTIME) + features.variability(true) + " do up = 1");
      lines.addAll(List.of("var up : 0..1 = 1", fault.text("Fault")));
    }
  }

  /** A wait is measured only where it is common, since a rare one takes long to simulate. */
  private void writeMeasures() {
    Pool pool = draws.chance(0.6) ? pools.get(0) : draws.oneOf(pools);
    String queue = "mean(count(Q" + pool.number + "))";
    String idle = "count(Pool" + pool.number + ".idle)";
    lines.add("measure throughput = rate(take" + pool.number + ")");
    if (pool.replies && draws.chance(0.4)) {
      return;
    }
    lines.add("measure jobs = " + queue + " + " + pool.threads + " - mean(" + idle + ")");
    if (!pool.replies && pool.threads <= 3 && pool.load > 0.4) {
      lines.add(
          draws.chance(0.5)
              ? "measure wait = " + queue + " / throughput"
              : "measure saturated = prob(" + idle + " == 0)");
    }
  }
}
