package org.macaw.benchmarks.layered;

import com.google.common.collect.Range;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.macaw.benchmarks.random.Draws;

/**
 * The layered model that a seed stands for. Any {@link #PERIOD} seeds in a row have each size under
 * a light load, at the knee and saturated.
 */
public final class RandomLayeredModel {
  private static final List<Integer> SIZES = List.of(3, 4, 5, 6, 8, 10, 10, 14, 20, 28, 38, 50);
  private static final List<Range<Double>> LOADS =
      List.of(Range.closed(0.2, 0.6), Range.closed(0.7, 1.1), Range.closed(1.2, 2.5));
  private static final int MOST_USERS = 1000;

  /** The number of pairs of a size and a range of loads. */
  public static final int PERIOD = SIZES.size() * LOADS.size();

  private final long seed;
  private final int users;
  private final Draft draft;
  private final double load;

  /** Draws the model. */
  public RandomLayeredModel(long seed) {
    this(seed, new Draws(seed), SIZES.get(Math.floorMod(seed - 1, SIZES.size())), false);
  }

  /** Draws a model of 2 to 5 tasks, in which open arrivals may take the place of the users. */
  public static RandomLayeredModel small(long seed) {
    Draws draws = new Draws(seed);
    return new RandomLayeredModel(seed, draws, draws.whole(2, 5), draws.chance(0.35));
  }

  /** Draws a closed model with so many tasks. */
  public static RandomLayeredModel ofSize(long seed, int tasks) {
    return new RandomLayeredModel(seed, new Draws(seed), tasks, false);
  }

  /** Draws a model with so many tasks, and with open arrivals in the place of users. */
  public static RandomLayeredModel open(long seed, int tasks) {
    return new RandomLayeredModel(seed, new Draws(seed), tasks, true);
  }

  private RandomLayeredModel(long seed, Draws draws, int tasks, boolean open) {
    this.seed = seed;
    Range<Double> loads = LOADS.get(Math.floorMod(seed - 1, PERIOD) / SIZES.size());
    users = tasks == Collections.max(SIZES) ? MOST_USERS : drawUsers(draws, tasks);
    draft = Topology.draw(draws, tasks, users);
    Sizing sizing = new Sizing(draws, draft);
    double offered = sizing.offer(draws.uniform(loads.lowerEndpoint(), loads.upperEndpoint()));
    load = open ? sizing.open(draws.uniform(0.4, 0.9)) : offered;
  }

  private static int drawUsers(Draws draws, int tasks) {
    int most = draws.chance(0.2) ? MOST_USERS : Math.min(MOST_USERS, tasks * tasks);
    return (int) Math.round(draws.logUniform(0.4 * tasks, most));
  }

  public long seed() {
    return seed;
  }

  public boolean isOpen() {
    return draft.tasks.get(0).arrivals > 0;
  }

  public int users() {
    return users;
  }

  /** Returns the utilization of the busiest task or processor if queueing slowed nobody down. */
  public double load() {
    return load;
  }

  public List<String> tasks() {
    return draft.tasks.stream().map(task -> task.name).toList();
  }

  public List<String> referenceTasks() {
    return draft.references().stream().map(task -> task.name).toList();
  }

  /** Returns the throughputs of all {@link #tasks} that balance those of the reference tasks. */
  public List<Double> throughputs(ToDoubleFunction<String> ofReferenceTask) {
    Flows flows = new Flows(draft, task -> ofReferenceTask.applyAsDouble(task.name));
    return draft.tasks.stream().map(flows::throughput).toList();
  }

  /** Returns the model as the text of a {@code .lqnx} file. */
  public String text() {
    String comment =
        String.format(
            Locale.ROOT, "%d tasks, %d users, offered load %.2f", draft.tasks.size(), users, load);
    return LqnxText.of(draft, "random-" + seed, comment);
  }
}
