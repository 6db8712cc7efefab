package org.macaw.aggregation.internal.layers;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stay of a member in one state: a delay, or a visit to another pool. */
public final class RoutineStep {
  /** The target of an edge that ends the routine. */
  public static final int END = -1;

  final int state;
  final @Nullable Caller held;
  private final Work work;
  private final List<Edge> edges;

  /** What takes the time of a step. */
  public sealed interface Work {}

  /** A time that depends on nothing else, and may be zero. */
  public record Delay(double mean, double scv) implements Work {
    static final Delay NONE = new Delay(0, 0);
  }

  /** The wait for another pool to start a routine, and then to let its caller go. */
  public record Visit(Routine routine) implements Work {}

  /** A way on, with what happens on it. */
  public record Edge(double probability, int target, VisibleEffect effect) {
    /** Returns the request that is made on the way, with nobody waiting for it. */
    public Optional<Routine> posted() {
      return Optional.ofNullable(effect.posted());
    }
  }

  RoutineStep(int state, @Nullable Caller held, Work work, List<Edge> edges) {
    this.state = state;
    this.held = held;
    this.work = work;
    this.edges = List.copyOf(edges);
  }

  public Work work() {
    return work;
  }

  public List<Edge> edges() {
    return edges;
  }
}
