package org.macaw.composition.internal.path;

import java.util.ArrayList;
import java.util.List;
import org.macaw.composition.internal.rules.Rule;

/**
 * The clocks of the members in one local state, in a heap by when they are due. It keeps a time of
 * its own, so that clocks which stop and start together do so in one step.
 */
final class Timeline {
  /** What has to be looked at to keep the clocks' speeds right. */
  enum Upkeep {
    /** One clock, when a member that it watches is affected. */
    WATCHED,
    /** One member after every move; the others fare alike. */
    TOGETHER,
    /** Every clock after every move. */
    EACH
  }

  /** Sums of delays that differ by no more than rounding are a tie. */
  private static final double ROUNDING_OF_TIME = 0x1p-48;

  private static final double ROUNDING_OF_DELAY = 1e-9;

  final Rule rule;
  final TransitionCount usage;
  final Upkeep upkeep;
  final List<Clock> heap = new ArrayList<>();

  /** How fast its time passes. */
  double speed = 1;

  boolean active;
  private double now;

  Timeline(Rule rule, TransitionCount usage) {
    this.rule = rule;
    this.usage = usage;
    if (rule.isPrivate()) {
      upkeep = Upkeep.WATCHED;
    } else {
      upkeep = rule.isAnonymous() ? Upkeep.TOGETHER : Upkeep.EACH;
    }
  }

  void elapse(double time) {
    now += time * speed;
  }

  /** Returns the real time until the first clock runs out, and 0 if rounding alone is left. */
  double untilFirst() {
    if (speed == 0 || heap.isEmpty() || heap.get(0).pace == 0) {
      return Double.POSITIVE_INFINITY;
    }
    Clock first = heap.get(0);
    double left = first.due - now;
    boolean tied = left <= ROUNDING_OF_TIME * now || left * first.pace <= ROUNDING_OF_DELAY;
    return tied ? 0 : left / speed;
  }

  /** Adds a stopped clock. */
  void add(Clock clock) {
    if (heap.isEmpty()) {
      now = 0;
    }
    clock.pace = 0;
    clock.due = Double.POSITIVE_INFINITY;
    clock.place = heap.size();
    heap.add(clock);
  }

  void remove(Clock clock) {
    Clock last = heap.remove(heap.size() - 1);
    if (last != clock) {
      sift(last, clock.place);
    }
  }

  void setPace(Clock clock, double pace) {
    if (pace != clock.pace) {
      if (clock.pace > 0) {
        clock.left = Math.max(0, (clock.due - now) * clock.pace);
      }
      clock.pace = pace;
      clock.due = pace > 0 ? now + clock.left / pace : Double.POSITIVE_INFINITY;
      sift(clock, clock.place);
    }
  }

  private void sift(Clock clock, int from) {
    int at = from;
    while (at > 0 && heap.get((at - 1) / 2).due > clock.due) {
      at = pull((at - 1) / 2, at);
    }
    for (int child = 2 * at + 1; child < heap.size(); child = 2 * at + 1) {
      boolean right = child + 1 < heap.size() && heap.get(child + 1).due < heap.get(child).due;
      int earlier = right ? child + 1 : child;
      if (heap.get(earlier).due >= clock.due) {
        break;
      }
      at = pull(earlier, at);
    }
    heap.set(at, clock);
    clock.place = at;
  }

  /** Moves a clock into a gap, and returns the gap that this leaves. */
  private int pull(int from, int gap) {
    heap.set(gap, heap.get(from));
    heap.get(gap).place = gap;
    return from;
  }
}
