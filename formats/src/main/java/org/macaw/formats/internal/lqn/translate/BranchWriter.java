package org.macaw.formats.internal.lqn.translate;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.macaw.automata.problem.Location;
import org.macaw.formats.internal.lqn.model.ControlFlow;
import org.macaw.formats.internal.lqn.translate.GeneratedState.Memory;

/**
 * Writes how the branches of an and-fork keep in step. They are members of an automaton of their
 * own, each of which holds the thread that forked. That thread only waits, and counts the branches
 * that still run and those that have reached each join.
 */
final class BranchWriter {
  /** All branches start before any of them joins a queue, so that none is always first. */
  private static final String FIRST = "priority 1";

  /** An event that the waiting thread listens for, with its clauses. */
  private record Notice(String event, String clauses) {}

  final AutomatonWriter branches;

  /** Where a branch ends. */
  final GeneratedState end;

  private final Identifiers identifiers;
  private final AutomatonWriter thread;
  private final Location origin;
  private final String running;
  private final String ended;
  private final String replied;
  private final List<String> counters = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  BranchWriter(Identifiers identifiers, AutomatonWriter thread, int width, Location origin) {
    this.identifiers = identifiers;
    this.thread = thread;
    this.origin = origin;
    branches =
        thread.helpers(
            identifiers.fresh(thread.name + "_branch"),
            "runs the branches of an and-fork, for the member c of " + thread.name,
            width,
            origin);
    running = counter("running", width);
    ended = name("end");
    replied = name("reply");
    end = state("end").move(ended + "(c)!", FIRST, branches.idle);
    notices.add(new Notice(ended, "when %1$s > 1  do %1$s = %1$s - 1".formatted(running)));
  }

  /** Returns the state from which the thread starts the first branch, and goes on to wait. */
  GeneratedState start(GeneratedState first, GeneratedState waiting) {
    String event = name("start");
    branches.idle.move(event + "(c)?", "", first);
    return thread
        .state("fork", waiting.memory, origin)
        .move(event + "(self)!", FIRST + "  do " + running + " = 1", waiting);
  }

  /** Returns the state from which a branch starts others, and goes on as the first of them. */
  GeneratedState split(List<GeneratedState> firsts) {
    GeneratedState state = firsts.get(0);
    for (GeneratedState other : Lists.reverse(firsts.subList(1, firsts.size()))) {
      String event = name("fork");
      branches.idle.move(event + "(c)?", "", other);
      notices.add(new Notice(event, "do %1$s = %1$s + 1".formatted(running)));
      state = state("fork").move(event + "(c)!", FIRST, state);
    }
    return state;
  }

  /**
   * Returns the state of a branch at a join. The one that completes it goes on, and the others end.
   */
  GeneratedState join(ControlFlow.Join join, GeneratedState next) {
    String arrived = counter("joined", join.branches() - 1);
    String count = "  do %1$s = mod(%1$s + 1, %2$d)".formatted(arrived, join.branches());
    String completes = name("complete");
    String arrives = name("arrive");
    notices.add(new Notice(completes, "when " + arrived + " == " + (join.needed() - 1) + count));
    notices.add(new Notice(arrives, "when " + arrived + " != " + (join.needed() - 1) + count));
    return state("join").move(completes + "(c)!", FIRST, next).move(arrives + "(c)!", FIRST, end);
  }

  /** Returns the state from which a branch has the thread reply. */
  GeneratedState reply(GeneratedState next) {
    return state("reply").move(replied + "(c)!", FIRST, next);
  }

  /** Lets a waiting thread go to a state when a branch replies. */
  void onReply(GeneratedState waiting, GeneratedState next) {
    waiting.move(replied + "(self)?", "", next);
  }

  /** Lets a thread count in a state. Call it once all the branches are written. */
  void count(GeneratedState waiting) {
    notices.forEach(notice -> waiting.move(notice.event + "(self)?", notice.clauses, waiting));
  }

  /** Lets a waiting thread go to a state when the last branch ends. */
  void onLastEnd(GeneratedState waiting, GeneratedState next) {
    String reset = counters.stream().map(each -> each + " = 0").collect(Collectors.joining(", "));
    waiting.move(ended + "(self)?", "when " + running + " == 1  do " + reset, next);
  }

  private String counter(String role, int most) {
    String name = name(role);
    thread.variable(name, most);
    counters.add(name);
    return name;
  }

  private String name(String role) {
    return identifiers.fresh(branches.name + "_" + role);
  }

  private GeneratedState state(String role) {
    return branches.state(role, Memory.CALLER, origin);
  }
}
