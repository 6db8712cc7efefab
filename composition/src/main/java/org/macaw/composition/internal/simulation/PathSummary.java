package org.macaw.composition.internal.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.path.ClassTransition;
import org.macaw.composition.internal.path.SamplePath;
import org.macaw.composition.internal.path.TransitionCount;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.state.Descriptions;

/** What some paths have seen, besides their batches. */
final class PathSummary {
  /** A step that waits its turn must have had this many before its effect counts as seen. */
  private static final int ENOUGH_TRIES = 50;

  private static final class Tally {
    long tries;
    long paths;
    boolean triedLate;
    boolean waitingLate;

    /** Whether some path passed it over: it had a chance, and its turn never came. */
    boolean passedOver;
  }

  private final Map<ClassTransition, Tally> steps = new LinkedHashMap<>();
  private double longestHolding;
  private @Nullable LocalState slowest;
  private long paths;
  private long deadlocked;
  private long moves;
  private double observedTime;
  private String deadlock = "";

  void addPath(SamplePath path, double warmUp) {
    paths++;
    moves += path.moves();
    observedTime += path.now() - warmUp;
    if (path.isDeadlocked() && deadlocked++ == 0) {
      deadlock = Descriptions.of(path.configuration());
    }
    for (TransitionCount usage : path.usages()) {
      Tally tally = tally(usage.step());
      tally.tries += usage.tries();
      tally.paths += usage.tookPart() ? 1 : 0;
      tally.triedLate |= usage.hadChanceAfter(warmUp);
      tally.passedOver |= usage.tries() == 0 && usage.luck(path.now()) < 0;
    }
  }

  /** Adds a path that has no warm-up, so that every step which ever had a chance counts. */
  void addPassage(SamplePath path) {
    paths++;
    moves += path.moves();
    for (TransitionCount usage : path.usages()) {
      Tally tally = tally(usage.step());
      tally.tries += usage.tries();
      tally.waitingLate |= usage.luck(path.now()) < usage.tries();
    }
  }

  /** Notes that a step was waiting its turn after the warm-up. */
  void addWaiting(ClassTransition step) {
    tally(step).waitingLate = true;
  }

  /** Notes that a local state had members after the warm-up. */
  void addOccupied(LocalState local) {
    if (local.ownHoldingTime() > longestHolding) {
      longestHolding = local.ownHoldingTime();
      slowest = local;
    }
  }

  /** Returns the longest mean stay among the states that members were seen in, or 0. */
  double longestHolding() {
    return longestHolding;
  }

  /** Returns the local state of that stay. */
  Optional<LocalState> slowest() {
    return Optional.ofNullable(slowest);
  }

  void add(PathSummary other) {
    other.slowest().ifPresent(this::addOccupied);
    deadlock = deadlocked > 0 ? deadlock : other.deadlock;
    paths += other.paths;
    deadlocked += other.deadlocked;
    moves += other.moves;
    observedTime += other.observedTime;
    other.steps.forEach(
        (step, theirs) -> {
          Tally tally = tally(step);
          tally.tries += theirs.tries;
          tally.paths += theirs.paths;
          tally.triedLate |= theirs.triedLate;
          tally.waitingLate |= theirs.waitingLate;
          tally.passedOver |= theirs.passedOver;
        });
  }

  long tries(ClassTransition step) {
    Tally tally = steps.get(step);
    return tally == null ? 0 : tally.tries;
  }

  long paths() {
    return paths;
  }

  long deadlocked() {
    return deadlocked;
  }

  /** Describes the first deadlock, if there is one. */
  String deadlock() {
    return deadlock;
  }

  long moves() {
    return moves;
  }

  /** Returns the model's time after the warm-up, summed over the paths. */
  double observedTime() {
    return observedTime;
  }

  /** Returns the steps that can happen in the long run, or lead to another, and hardly did. */
  List<ClassTransition> seldomTried() {
    boolean forks = leftTheStartForGood();
    return triedFewerThan(ENOUGH_TRIES, tally -> tally.waitingLate || (forks && tally.passedOver));
  }

  List<ClassTransition> triedFewerThan(int enough) {
    return triedFewerThan(enough, tally -> tally.waitingLate);
  }

  private List<ClassTransition> triedFewerThan(int enough, Predicate<Tally> matters) {
    return steps.keySet().stream()
        .filter(step -> matters.test(tally(step)) && tally(step).tries < enough)
        .toList();
  }

  /** Tells whether many paths met a step early and none late: they may have passed a fork. */
  boolean leftTheStartForGood() {
    return deadlocked > 0
        || steps.values().stream().anyMatch(tally -> 4 * tally.paths >= paths && !tally.triedLate);
  }

  private Tally tally(ClassTransition step) {
    return steps.computeIfAbsent(step, key -> new Tally());
  }
}
