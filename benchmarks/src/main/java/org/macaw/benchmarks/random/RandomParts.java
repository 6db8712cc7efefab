package org.macaw.benchmarks.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Writes models of many unlike parts, each of which touches only a few others or a hub. They have
 * instantaneous rules and Coxian delays, and measure a rate and a mean at each part.
 */
public final class RandomParts {
  private final Draws draws;
  private final List<String> lines = new ArrayList<>();

  /** A small model has a chain that can usually be solved exactly. */
  private final boolean small;

  private final boolean open;
  private final int room;
  private final double shareOfCoxian;

  private RandomParts(Draws draws, boolean small, boolean open) {
    this.draws = draws;
    this.small = small;
    this.open = open;
    room = draws.whole(2, small ? 3 : 5);
    shareOfCoxian = !open && draws.chance(0.5) ? 0 : small ? 0.2 : 0.5;
  }

  /** Returns a line, a ring, a tree, a hub, a chain of pools or a set of locks, all bounded. */
  public static String bounded(Draws draws, boolean small) {
    RandomParts model = new RandomParts(draws, small, false);
    draws
        .<Runnable>oneOf(
            List.of(
                model::line,
                model::ring,
                model::tree,
                model::hub,
                model::pools,
                model::locks,
                model::forks,
                model::semaphores))
        .run();
    return model.text();
  }

  /** Returns a stable line or tree of stations whose queues have no bound. */
  public static String open(Draws draws) {
    RandomParts model = new RandomParts(draws, false, true);
    draws.<Runnable>oneOf(List.of(model::tree, model::tree, model::forks)).run();
    return model.text();
  }

  /** Returns classes of users at a pool of threads, which call a store and may give up on it. */
  public static String callers(Draws draws) {
    RandomParts model = new RandomParts(draws, true, false);
    model.unlikeCallers();
    return model.text();
  }

  /**
   * Returns a small line, tree or set of locks, with the percentiles of a few waits as measures.
   */
  public static String withPercentiles(Draws draws) {
    RandomParts model = new RandomParts(draws, true, false);
    int family = draws.whole(0, 3);
    List.<Runnable>of(model::line, model::tree, model::forks, model::locks).get(family).run();
    model.lines.removeIf(line -> line.startsWith("measure"));
    for (int i = 1; i <= 2; i++) {
      String worker = "Worker" + (i + 1);
      String stay =
          List.of(
                  "Stock[" + (2 * i - 1) + "]",
                  "Line[" + i + "]",
                  "Line" + i,
                  worker + ".asking, " + worker + ".reading, " + worker + ".widening")
              .get(family);
      model.add("measure p90_%s = quantile(time(%s), 0.9)", i, stay);
      model.add("measure p99_%s = quantile(time(%s), 0.99)", i, stay);
      model.add("measure late_%s = prob(time(%s) > 3)", i, stay);
    }
    return model.text();
  }

  private void line() {
    int n = count(5, 6, 12);
    double failures = draws.logUniform(0.01, 0.2);
    add("// A line of unreliable machines.");
    add("queue Stock[i in 1..%s] : made[i] -> made[i+1] capacity %s", n - 1, room);
    for (int i = 1; i <= n; i++) {
      add("automaton Machine%s {", i);
      add("  up -> up : made[%s]! rate %s", i, draws.uniform(0.8, 1.4));
      add("  up -> down : rate %s", Draws.round(failures * draws.uniform(0.5, 1.5)));
      add("  down -> up : %s }", delay(draws.uniform(0.05, 0.2) / failures));
    }
    add("measure throughput = rate(made[%s])", n);
    add("measure level[i in 1..%s] = mean(count(Stock[i]))", n - 1);
  }

  private void ring() {
    int n = count(6, 7, 12);
    double load = draws.uniform(0.5, 1.1);
    boolean steals = draws.chance(0.5);
    add("// A ring of servers that share their load with their neighbours.");
    add("var q[i in 1..%s] : 0..%s = 0", n, room);
    for (int i = 1; i <= n; i++) {
      String own = "q[" + i + "]";
      String next = "q[" + (i % n + 1) + "]";
      String join = "  on -> on : rate %1$s when %2$s < %3$s and %4$s do %2$s = %2$s + 1";
      add("automaton Door%s {", i);
      if (steals) {
        add(join, load, own, room, own + " >= 0");
        add("  on -> on : when %1$s == 0 and %2$s > 1 do %1$s = 1, %2$s = %2$s - 1 }", own, next);
      } else {
        add(join, load, own, room, own + " <= " + next);
        add(join + " }", load, next, room, next + " < " + own);
      }
      add(
          "automaton Server%1$s { on -> on : done[%1$s]! %2$s when %3$s > 0 do %3$s = %3$s - 1 }",
          i, delay(draws.uniform(0.7, 1.4)), own);
    }
    measure(n, "q[i]");
  }

  /** Station i passes its jobs to station i / fan, so the stations form a line if fan is 1. */
  private void tree() {
    int n = open ? draws.whole(4, 6) : count(5, 6, 11);
    int fan = draws.whole(1, 3);
    add("// A tree of stations, which merge their jobs.");
    double[] flows = new double[n + 1];
    for (int i = n; i >= 1; i--) {
      int parent = (i + fan - 2) / fan;
      if (flows[i] == 0) {
        flows[i] = draws.uniform(0.5, 1.5);
        add("automaton Source%1$s { on -> on : put[%1$s]! %2$s }", i, delay(1 / flows[i]));
      }
      flows[parent] += flows[i];
      double load = open ? draws.uniform(0.15, 0.5) : draws.uniform(0.5, 1.1);
      add("automaton Server%1$s { idle -> busy : done[%1$s]!", i);
      add("  busy -> holding : %s", delay(load / flows[i]));
      add("  holding -> idle : put[%s]! }", parent);
    }
    add("queue Line[i in 1..%s] : put[i] -> done[i]%s", n, open ? "" : " capacity " + (room - 1));
    measure(n, "count(Line[i])");
  }

  /** Station i gets its jobs from its parent, by chance or from a queue that its siblings share. */
  private void forks() {
    int n = open ? draws.whole(4, 6) : count(5, 6, 10);
    int fan = draws.whole(2, 3);
    boolean pulls = draws.chance(0.4);
    add("// A tree of stations, which split their jobs.");
    add("automaton Source { on -> on : put[1]! %s }", delay(1));
    double[] flows = new double[n + 1];
    flows[1] = 1;
    for (int i = 1; i <= n; i++) {
      int first = (i - 1) * fan + 2;
      int children = Math.max(0, Math.min(fan, n + 1 - first));
      int line = pulls && i > 1 ? i - (i - 2) % fan : i;
      double load = open ? draws.uniform(0.15, 0.5) : draws.uniform(0.5, 1.1);
      if (line == i) {
        add(
            "queue Line%1$s : put[%1$s] -> take[%1$s]%2$s",
            i, open ? "" : " capacity " + (room - 1));
        add("measure level%1$s = mean(count(Line%1$s))", i);
      }
      add("automaton Server%s { idle -> busy : take[%s]!", i, line);
      add(
          "  busy -> %s : done[%s]! %s",
          children == 0 ? "idle" : "holding", i, delay(load / flows[i]));
      for (int child = first; child < first + children; child++) {
        flows[child] = flows[i] / children;
        if (!pulls || child == first) {
          add("  holding -> idle : put[%s]!", child);
        }
      }
      add("}");
    }
    add("measure throughput[i in 1..%s] = rate(done[i])", n);
  }

  private void semaphores() {
    int n = count(4, 5, 10);
    add("// A line of pools, each of which takes a permit from a semaphore on either side.");
    add("var used[i in 0..%s] : 0..2 = 0", n);
    for (int i = 1; i <= n; i++) {
      add("automaton Worker%s[2] { thinking -> asking : after %s", i, draws.logUniform(1, 6));
      for (int side = i - 1; side <= i; side++) {
        add("  asking -> using%1$s : when used[%1$s] < 2 do used[%1$s] = used[%1$s] + 1", side);
        add(
            "  using%1$s -> thinking : done[%2$s]! after %3$s do used[%1$s] = used[%1$s] - 1",
            side, i, draws.uniform(0.5, 3));
      }
      add("}");
    }
    measure(n, "used[i]");
  }

  private void unlikeCallers() {
    int threads = draws.whole(1, 3);
    int most = threads == 1 ? 8 : 3;
    add("// Unlike users of a pool of threads, which may give up on a store.");
    add("param think = [%s, %s]", draws.logUniform(0.5, 5), draws.logUniform(2, 20));
    add("param work = [%s, %s]", draws.logUniform(0.1, 1), draws.logUniform(0.1, 2));
    add(
        "automaton User[[%s, %s]] {",
        draws.whole(most / 2 + 1, most), draws.whole(most / 2, most - 1));
    add("  thinking -> waiting : ask(self)! after think[self]");
    add("  waiting -> thinking : answer(self)? }");
    add("queue Front : ask(c) -> accept(c)");
    add("automaton Thread[%s] { idle -> serving(c) : accept(c)!", threads);
    add("  serving(c) -> calling(c) : call(self)! after work[c]");
    add("  calling(c) -> answering(c) : back(self)?");
    add("  calling(c) -> answering(c) : quit(self)! after %s", draws.logUniform(0.5, 20));
    add("  answering(c) -> idle : answer(c)! }");
    add("queue Back : call(t) -> start(t) leave quit(t)");
    add("automaton Store { idle -> serving(t) : start(t)!");
    add("  serving(t) -> idle : back(t)! %s }", delay(draws.logUniform(0.1, 1)));
    add("measure throughput[c in User] = rate(answer[c])");
    add("measure queued[c in User] = mean(count(Front[c]))");
    add("measure stored = rate(back)");
  }

  private void hub() {
    if (draws.chance(0.5)) {
      polling();
      return;
    }
    int n = count(4, 5, 8);
    int channels = draws.whole(1, 2);
    double load = draws.uniform(0.4, 0.9);
    add("// Stations that share the channels of one hub.");
    add("var used : 0..%s = 0", channels);
    add("var q[i in 1..%s] : 0..%s = 0", n, room - 1);
    for (int i = 1; i <= n; i++) {
      add(
          "automaton Source%1$s { on -> on : rate %2$s when q[%1$s] < %3$s do q[%1$s] = q[%1$s] + 1 }",
          i, draws.uniform(0.3, 0.8), room - 1);
      add("automaton Station%1$s { idle -> working : when q[%1$s] > 0 do q[%1$s] = q[%1$s] - 1", i);
      add("  working -> asking : after %s", draws.uniform(0.3, 1));
      add("  asking -> sending : when used < %s do used = used + 1", channels);
      add(
          "  sending -> idle : done[%s]! %s do used = max(0, used - 1) }",
          i, delay(draws.uniform(1.2, 2.4) * load * channels / n));
    }
    measure(n, "q[i]");
  }

  private void polling() {
    int n = count(5, 6, 11);
    double load = draws.uniform(0.2, 0.8);
    add("// One server that visits the queues in turn.");
    add("var q[i in 1..%s] : 0..%s = 0", n, room);
    for (int i = 1; i <= n; i++) {
      add(
          "automaton Source%1$s { on -> on : rate %2$s when q[%1$s] < %3$s do q[%1$s] = q[%1$s] + 1 }",
          i, Draws.round(draws.uniform(0.5, 1.5) * load / n), room);
    }
    String onwards = "walking(mod(i, " + n + ") + 1)";
    add("automaton Poller { initial walking(1)");
    add("  walking(i) -> arrived(i) : after %s", draws.logUniform(0.02, 0.5));
    add("  arrived(i) -> serving(i) : when q[i] > 0");
    add("  arrived(i) -> %s : when q[i] == 0", onwards);
    add("  serving(i) -> %s : done[i]! %s do q[i] = q[i] - 1 }", onwards, delay(1));
    measure(n, "q[i]");
  }

  private void pools() {
    int n = count(4, 4, 8);
    add("// A chain of thread pools that shed what they cannot hold.");
    add("var q[i in 1..%s] : 0..%s = 0", n, room);
    add("automaton Source { on -> on : done[0]! %s }", delay(1));
    for (int i = 1; i <= n; i++) {
      int threads = draws.whole(1, 2);
      double time = threads * draws.uniform(0.5, 1.1);
      double early = draws.uniform(0.4, 0.8);
      add(
          "automaton Door%1$s { on -> on : done[%2$s]? do q[%1$s] = min(%3$s, q[%1$s] + 1) }",
          i, i - 1, room);
      add("automaton Thread%s[%s] {", i, threads);
      add("  idle -> working : when q[%1$s] > 0 do q[%1$s] = q[%1$s] - 1", i);
      add("  working -> tidying : done[%s]! %s", i, delay(time * early));
      add("  tidying -> idle : after %s }", Draws.round(time * (1 - early)));
    }
    measure(n, "q[i]");
  }

  /** Each worker takes the lower of its two locks first, so there is no deadlock. */
  private void locks() {
    int n = count(6, 7, 16);
    boolean ring = draws.chance(0.5);
    double think = draws.logUniform(1, 6);
    add("// Workers that each need two locks.");
    add("var held[i in 0..%s] : 0..1 = 0", n);
    for (int i = 1; i <= n; i++) {
      int other = ring ? i % n + 1 : draws.whole(Math.max(0, i - 3), i - 1);
      String first = "held[" + Math.min(i, other) + "]";
      String second = "held[" + Math.max(i, other) + "]";
      add("automaton Worker%s {", i);
      add("  thinking -> asking : after %s", Draws.round(think * draws.uniform(0.6, 1.6)));
      add("  asking -> reading : when %1$s == 0 do %1$s = 1", first);
      add("  reading -> widening : after %s", draws.uniform(0.1, 0.4));
      add("  widening -> writing : when %1$s == 0 do %1$s = 1", second);
      add(
          "  writing -> thinking : done[%s]! %s do %s = 0, %s = 0 }",
          i, delay(draws.uniform(0.4, 1)), first, second);
    }
    measure(n, "held[i]");
  }

  /** Draws a number of parts: up to a first bound if the model is small, and else above it. */
  private int count(int least, int mostIfSmall, int most) {
    return small ? draws.whole(least, mostIfSmall) : draws.whole(mostIfSmall + 2, most);
  }

  private String delay(double mean) {
    return draws.chance(shareOfCoxian) ? coxian(mean) : "after " + Draws.round(mean);
  }

  private String coxian(double mean) {
    return "after " + Draws.round(mean) + " scv " + draws.oneOf(List.of(0.5, 0.7, 2.0, 4.0));
  }

  private void measure(int n, String level) {
    add("measure throughput[i in 1..%s] = rate(done[i])", n);
    add("measure level[i in 1..%s] = mean(%s)", n, level);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  private void add(String format, Object... arguments) {
    lines.add(String.format(Locale.ROOT, format, arguments));
  }

  private String text() {
    return String.join("\n", lines) + "\n";
  }
}
