package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Firing;
import org.macaw.composition.internal.state.Residents;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/**
 * The fixed delays of a path. A clock behaves as the limit of ever more phases: it advances at the
 * reciprocal of the present delay while its transition is enabled, and starts afresh when its
 * member moves. Clocks that run out together fire in random order.
 */
final class Clocks {
  private final Configuration configuration;
  private final Stepper stepper;
  private final RandomGenerator random;
  private final Moves moves;
  private final TransitionCounts usages;
  private final Map<LocalState, Timeline> timelines = new HashMap<>();
  private final List<Timeline> active = new ArrayList<>();
  private final Int2ObjectMap<Clock> byMember = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<Clock>> watchers = new Int2ObjectOpenHashMap<>();
  private final List<Clock> stale = new ArrayList<>();
  private final List<Clock> runOut = new ArrayList<>();

  Clocks(
      Configuration configuration,
      Stepper stepper,
      RandomGenerator random,
      TransitionCounts usages) {
    this.configuration = configuration;
    this.stepper = stepper;
    this.random = random;
    moves = new Moves(configuration.rules());
    this.usages = usages;
    for (Residents group : configuration.occupied()) {
      for (int i = 0; i < group.size() && group.local().mayHaveFixedDelay(); i++) {
        start(group.cohort(i));
      }
    }
  }

  void note(Outcome outcome) {
    Firing firing = stepper.firing();
    for (int i = 0; i < outcome.members; i++) {
      cancel(byMember.remove(firing.mover(i).index()));
    }
    for (Cohort affected : firing.affected()) {
      List<Clock> watching = watchers.get(affected.index());
      for (int j = 0; watching != null && j < watching.size(); j++) {
        stale.add(watching.get(j));
      }
    }
    for (int i = 0; i < outcome.members; i++) {
      Cohort mover = firing.mover(i);
      if (mover.local().mayHaveFixedDelay() && !mover.local().isReservoir()) {
        start(mover);
      }
      LocalState source = outcome.participants[i];
      if (source.mayHaveFixedDelay() && source.isReservoir()) {
        start(configuration.residentsOf(source).pool());
      }
    }
  }

  /** Brings the speeds up to date in a tangible state. */
  void refresh() {
    for (int i = 0; i < stale.size(); i++) {
      adjust(stale.get(i));
    }
    stale.clear();
    for (int i = active.size() - 1; i >= 0; i--) {
      Timeline timeline = active.get(i);
      if (timeline.heap.isEmpty()) {
        timeline.active = false;
        active.remove(i);
      } else if (timeline.upkeep == Timeline.Upkeep.TOGETHER) {
        timeline.speed = pace(timeline.heap.get(0));
      } else if (timeline.upkeep == Timeline.Upkeep.EACH) {
        List.copyOf(timeline.heap).forEach(this::adjust);
      }
    }
  }

  /** Returns the time until a clock runs out, which is infinite if none is running. */
  double untilNext() {
    double least = runOut.isEmpty() ? Double.POSITIVE_INFINITY : 0;
    for (int i = 0; i < active.size(); i++) {
      least = Math.min(least, active.get(i).untilFirst());
    }
    return least;
  }

  void elapse(double time) {
    for (int i = 0; i < active.size(); i++) {
      active.get(i).elapse(time);
    }
  }

  /** Returns the move of a clock that has run out, or null if a tie has just blocked it. */
  @Nullable Move draw(double now) {
    collectRunOut();
    if (runOut.isEmpty()) {
      return null;
    }
    Clock clock = runOut.get(random.nextInt(runOut.size()));
    clock.timeline.usage.note(now);
    clock.timeline.usage.promised++;
    double pace = pace(clock);
    double point = moves.size() > 1 ? random.nextDouble() * pace : 0;
    for (int i = 0; i < moves.size(); i++) {
      point -= paceOf(moves.get(i));
      if (point < 0) {
        return moves.get(i);
      }
    }
    withdraw(clock);
    clock.left = 0;
    enter(clock);
    refresh();
    return null;
  }

  /** Reports the steps whose clocks are running and were there at the last call. */
  void running(Consumer<ClassTransition> action) {
    for (Timeline timeline : active) {
      for (Clock clock : timeline.heap) {
        if (clock.surveyed && clock.pace * timeline.speed > 0) {
          action.accept(timeline.usage.step);
        }
        clock.surveyed = true;
      }
    }
  }

  private void collectRunOut() {
    for (int i = 0; i < active.size(); i++) {
      Timeline timeline = active.get(i);
      while (timeline.untilFirst() == 0) {
        Clock clock = timeline.heap.get(0);
        timeline.remove(clock);
        clock.runOut = true;
        clock.place = runOut.size();
        runOut.add(clock);
      }
    }
  }

  private void start(Cohort member) {
    // A transition with an scv is the only timed one of its state.
    Rule rule = member.local().timed()[0];
    Timeline timeline = timelines.get(member.local());
    if (timeline == null) {
      timeline = new Timeline(rule, usages.of(rule));
      timelines.put(member.local(), timeline);
    }
    Clock clock = new Clock(member, timeline);
    byMember.put(member.index(), clock);
    enter(clock);
    if (clock.timeline.upkeep == Timeline.Upkeep.WATCHED) {
      watch(clock, member);
      for (int i = 0; i < member.local().arity(); i++) {
        watch(clock, member.held(i));
      }
    }
  }

  private void watch(Clock clock, @Nullable Cohort member) {
    if (member != null) {
      watchers.computeIfAbsent(member.index(), index -> new ArrayList<>(2)).add(clock);
      clock.watched.add(member.index());
    }
  }

  private void enter(Clock clock) {
    Timeline timeline = clock.timeline;
    timeline.add(clock);
    if (timeline.upkeep == Timeline.Upkeep.TOGETHER) {
      timeline.setPace(clock, 1);
    } else {
      stale.add(clock);
    }
    if (!timeline.active) {
      timeline.active = true;
      active.add(timeline);
    }
  }

  private void cancel(@Nullable Clock clock) {
    if (clock != null) {
      withdraw(clock);
      clock.cancelled = true;
      for (int i = 0; i < clock.watched.size(); i++) {
        watchers.get(clock.watched.getInt(i)).remove(clock);
      }
    }
  }

  private void withdraw(Clock clock) {
    if (!clock.runOut) {
      clock.timeline.remove(clock);
      return;
    }
    clock.runOut = false;
    Clock last = runOut.remove(runOut.size() - 1);
    if (last != clock) {
      runOut.set(clock.place, last);
      last.place = clock.place;
    }
  }

  private void adjust(Clock clock) {
    if (!clock.cancelled && !clock.runOut) {
      clock.timeline.setPace(clock, pace(clock));
    }
  }

  /**
   * Lists the moves of a clock's member, and returns the share of its delay that passes per time.
   */
  private double pace(Clock clock) {
    stepper.timedMoves(clock.member, clock.timeline.rule, moves);
    double pace = 0;
    for (int i = 0; i < moves.size(); i++) {
      pace += paceOf(moves.get(i));
    }
    return pace;
  }

  private static double paceOf(Move move) {
    return move.kind() == Move.Kind.FIXED_DELAY ? move.weight() / move.delay() : 0;
  }
}
