package org.macaw.formats.internal.lqn.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.macaw.automata.problem.Location;

/**
 * A layered queueing network as its file gives it. A reader refuses what these records cannot say,
 * and numbers that are negative or not finite. Whether the parts fit together is checked later.
 *
 * @param location where the model begins
 */
public record LayeredNetwork(
    List<Processor> processors, List<Task> tasks, ReplicationPlan replication, Location location) {
  /** The multiplicity of a processor or a task that never makes anyone wait. */
  public static final int INFINITE = Integer.MAX_VALUE;

  /** A use of a name that is declared elsewhere. */
  public record Name(String text, Location location) {}

  /** The order in which a processor serves slices. */
  public enum Discipline {
    FIFO,
    SHARED,
    /** Shared, first among groups of tasks by their shares, and then within each. */
    FAIR,
    RANDOM,
    /** By the priorities of the tasks, without interrupting a slice. */
    HEAD_OF_LINE,
    /** By the priorities of the tasks. An interrupted slice resumes where it stopped. */
    PREEMPTIVE;

    public boolean hasPriorities() {
      return this == HEAD_OF_LINE || this == PREEMPTIVE;
    }
  }

  /**
   * A processor.
   *
   * @param cores its multiplicity, or {@link #INFINITE}
   * @param speed what demands are divided by
   */
  public record Processor(
      String name, Discipline discipline, int cores, double speed, Location location) {}

  /**
   * A task.
   *
   * @param reference whether it cycles by itself instead of taking requests
   * @param threads its multiplicity, or {@link #INFINITE}
   * @param thinkTime the mean time between a reference task's cycles
   */
  public record Task(
      String name,
      Name processor,
      boolean reference,
      int threads,
      double thinkTime,
      List<Entry> entries,
      Graph graph,
      Scheduling scheduling,
      Location location) {
    public Task with(int otherThreads, Scheduling otherScheduling) {
      return new Task(
          name,
          processor,
          reference,
          otherThreads,
          thinkTime,
          entries,
          graph,
          otherScheduling,
          location);
    }
  }

  /**
   * An entry, which has either phases or an activity that starts it.
   *
   * @param arrivalRate the rate of open arrivals, or 0
   * @param phases by their numbers, from 1 to 3; one that is left out does nothing
   */
  public record Entry(
      String name,
      double arrivalRate,
      Map<Integer, Work> phases,
      List<Forward> forwards,
      Location location) {}

  /** The chance that an entry passes its request on instead of replying. */
  public record Forward(Name entry, double probability) {}

  /**
   * What a phase or an activity does.
   *
   * @param scv the squared coefficient of variation of a slice, 1 unless given
   * @param deterministic whether the calls are made exactly so often, in the order listed
   */
  public record Work(
      double demand,
      double scv,
      double thinkTime,
      boolean deterministic,
      List<Call> calls,
      Location location) {}

  /** The mean number of requests that one execution makes to an entry. */
  public record Call(Name entry, boolean synchronous, double mean) {}

  /** The activities of a task, and how they are connected. */
  public record Graph(
      List<Activity> activities,
      List<Binding> starts,
      List<Binding> replies,
      List<Precedence> precedences) {
    public static final Graph EMPTY = new Graph(List.of(), List.of(), List.of(), List.of());
  }

  /** A node of a task's graph. */
  public record Activity(String name, Work work) {}

  /** Says that an activity starts an entry, or replies for it. */
  public record Binding(Name entry, Name activity) {}

  /**
   * What follows some activities.
   *
   * @param needed 0 if it follows each of them, as at an or-join; for an and-join, how many must
   *     have ended
   */
  public record Precedence(List<Name> after, int needed, Successor next, Location location) {
    public boolean isAndJoin() {
      return needed > 0;
    }
  }

  /** The right side of a precedence. */
  public sealed interface Successor {
    List<Branch> branches();

    /** Returns all that may come next. */
    default List<Name> activities() {
      return branches().stream().map(Branch::activity).toList();
    }
  }

  /** Goes on to one branch, whose weight is its probability. A sequence has a single branch. */
  public record Choice(List<Branch> branches) implements Successor {}

  /** Runs all its branches at once: an and-fork. Their weights are 1. */
  public record Split(List<Branch> branches) implements Successor {}

  /** Repeats each branch, whose weight is its mean count, and then goes on to the end, if any. */
  public record Loop(List<Branch> branches, Optional<Name> end) implements Successor {
    @Override
    public List<Name> activities() {
      return Stream.concat(branches.stream().map(Branch::activity), end.stream()).toList();
    }
  }

  /** The first activity of a branch. */
  public record Branch(Name activity, double weight) {}
}
