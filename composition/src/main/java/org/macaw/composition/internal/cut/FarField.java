package org.macaw.composition.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.Position;
import org.macaw.composition.internal.chain.Thresholds;
import org.macaw.composition.internal.chain.Walker;

/**
 * Looks far beyond a cut, since nothing inside it shows a queue that runs away once it is long.
 * Each level is raised to doubling heights. Its {@link Drift} there tells whether it comes back,
 * and where that cannot be found, a random path has to find its way back into the cut.
 */
final class FarField {

  private static final int FIRST_HEIGHT = 64;
  private static final int MOST_HEIGHT = 1 << 20;
  private static final int LEAST_PATIENCE = 128;
  private static final int LEAST_START_OF_PATH = 512;
  private static final int STEPS_PER_LEVEL = 400;

  /** Changes of the drift that shrink by this factor from height to height have a finite sum. */
  private static final double SHRINKING = 0.75;

  private final Cut cut;
  private final Walker walker;
  private final Thresholds thresholds;
  private final Monitor monitor;

  /** The greatest height found for each level that was raised, or infinity if it has none. */
  private final Map<Integer, Integer> ceilings = new HashMap<>();

  private final Map<Integer, Integer> required = new HashMap<>();
  private final List<Departure> doubts = new ArrayList<>();

  private record Departure(int dimension, Position start) {}

  FarField(Cut cut, Monitor monitor) {
    this.cut = cut;
    this.monitor = monitor;
    walker = cut.walker;
    thresholds = Thresholds.ofTransitions(walker.rules().components());
  }

  /**
   * Looks beyond the levels that have reached some height, and tells whether the cut holds all that
   * was found there. It is asked to grow if not.
   *
   * @throws SolveException if a level grows without bound
   */
  boolean survey(int leastHeight) {
    boolean covered = true;
    for (int d = 0; d < cut.dimensions(); d++) {
      if (cut.height(d) >= leastHeight && cut.height(d) > ceilings.getOrDefault(d, 0)) {
        survey(d, cut.summit(d));
      }
      covered &= cut.require(d, required.getOrDefault(d, 0));
    }
    return covered;
  }

  /** Returns a height that a level is not known to pass. */
  int ceiling(int dimension) {
    return ceilings.getOrDefault(dimension, cut.height(dimension));
  }

  private void survey(int dimension, Position summit) {
    int threshold = thresholds.highest(walker.counted(dimension));
    int needed = threshold + 1;
    List<Drift> drifts = new ArrayList<>();
    Position at = summit;
    boolean doubtful = false;
    for (int height = Math.max(FIRST_HEIGHT, 2 * summit.level(dimension)); ; height *= 2) {
      if (height > MOST_HEIGHT) {
        throw undecided(dimension, "what it does is still changing at " + at.level(dimension));
      }
      Position below = at;
      at = raise(below, dimension, height);
      if (at.level(dimension) < height) {
        ceilings.put(dimension, at.level(dimension));
        required.put(dimension, Math.min(needed, at.level(dimension)));
        return;
      }
      height = at.level(dimension);
      if (!doubtful) {
        Drift drift = new Drift(walker, at, risen(dimension, below, at), monitor);
        drifts.add(drift);
        doubtful = drift.direction() == Drift.Direction.UNKNOWN;
        needed = drift.direction() == Drift.Direction.OUTWARD ? 2 * height : needed;
        needed = Math.max(needed, threshold + 1);
      }
      if (doubtful && height >= Math.max(LEAST_START_OF_PATH, 2L * threshold)) {
        doubts.add(new Departure(dimension, at));
        break;
      } else if (!doubtful && height >= 8L * threshold && comesBack(dimension, at, drifts)) {
        break;
      }
    }
    ceilings.put(dimension, Integer.MAX_VALUE);
    required.put(dimension, needed);
  }

  private Position raise(Position from, int dimension, int height) {
    return walker.raise(from, dimension, height, Math.max(LEAST_PATIENCE, cut.chain.rows() / 8));
  }

  /** Lists a level, and then the others that rose with it. */
  private static int[] risen(int dimension, Position from, Position to) {
    int gain = to.level(dimension) - from.level(dimension);
    return IntStream.concat(
            IntStream.of(dimension),
            IntStream.range(0, to.dimensions())
                .filter(d -> d != dimension && to.level(d) - from.level(d) >= gain / 2))
        .toArray();
  }

  /**
   * Tells whether the drift stays inward from here on. If it may yet turn, it is too soon to say.
   */
  private boolean comesBack(int dimension, Position at, List<Drift> drifts) {
    if (drifts.size() < 3) {
      return false;
    }
    Drift last = drifts.get(drifts.size() - 1);
    Drift before = drifts.get(drifts.size() - 2);
    double change = last.rate() - before.rate();
    double earlierChange = before.rate() - drifts.get(drifts.size() - 3).rate();
    double resolution = last.resolution() + before.resolution();
    boolean shrinks = Math.abs(change) <= SHRINKING * Math.abs(earlierChange);
    double limit = last.rate() + change * SHRINKING / (1 - SHRINKING);
    if (last.direction() == Drift.Direction.INWARD) {
      return change <= resolution || (shrinks && limit < 0);
    } else if (before.direction() != Drift.Direction.OUTWARD) {
      return false;
    } else if (thresholds.isComplete() && last.persists(before)) {
      throw overloaded(dimension, at, last);
    } else if (shrinks && limit > 0) {
      throw undecided(dimension, "it still grows at " + at.level(dimension));
    }
    return false;
  }

  /**
   * Follows a random path from far out in each level whose drift is not known.
   *
   * @throws SolveException if one does not return to the cut
   */
  void resolveDoubts() {
    for (Departure doubt : doubts) {
      RandomGenerator random = new SplittableRandom(doubt.dimension());
      int height = doubt.start().level(doubt.dimension());
      long steps = (long) STEPS_PER_LEVEL * height;
      Position middle = walk(doubt.start(), steps / 2, 2L * doubt.start().total(), random);
      Position end = walk(middle, steps / 2, 4L * doubt.start().total(), random);
      if (!cut.chain.contains(end) && !walker.edges(end).isEmpty()) {
        throw runaway(doubt.dimension(), middle, end);
      }
    }
    doubts.clear();
  }

  private Position walk(Position from, long steps, long mostTotal, RandomGenerator random) {
    Position at = from;
    for (long step = 0; step < steps && at.total() < mostTotal; step++) {
      Optional<Position> next = cut.chain.contains(at) ? Optional.empty() : walker.step(at, random);
      if (next.isEmpty()) {
        break;
      }
      at = next.get();
    }
    return at;
  }

  /** Several levels may grow together, and a path shows which. */
  private SolveException runaway(int raised, Position middle, Position end) {
    int[] high =
        IntStream.range(0, end.dimensions())
            .filter(
                d ->
                    Math.min(middle.level(d), end.level(d))
                        >= Math.max(2L * FIRST_HEIGHT, 4L * thresholds.highest(walker.counted(d))))
            .toArray();
    if (high.length > 0
        && thresholds.isComplete()
        && Arrays.stream(high).allMatch(d -> end.level(d) >= middle.level(d) + FIRST_HEIGHT)) {
      Drift drift = new Drift(walker, end, high, monitor);
      if (drift.direction() == Drift.Direction.OUTWARD
          && drift.persists(new Drift(walker, middle, high, monitor))) {
        return overloaded(high[0], end, drift);
      }
    }
    return undecided(raised, "a random path from a state in which it is large did not come back");
  }

  private SolveException overloaded(int dimension, Position at, Drift drift) {
    String gain =
        drift.rate() > drift.resolution()
            ? "it gains " + Wording.rounded(drift.rate()) + " in a unit of time"
            : "it loses no more than it gains";
    return new SolveException(
        SolveException.Reason.UNSTABLE,
        "the model is unstable: "
            + walker.name(dimension)
            + " is overloaded. When it holds "
            + at.level(dimension)
            + " or more, "
            + gain
            + ", so there is no long run. Lower the load, add a capacity, or use transient");
  }

  private SolveException undecided(int dimension, String evidence) {
    return SolveException.undecidedLongRun(
        "cannot tell whether "
            + walker.name(dimension)
            + " has a long run: "
            + evidence
            + ". Give it a capacity, lower the load, or use the method simulate");
  }
}
