package org.macaw.composition.internal.state;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Outcome;

/**
 * Times the stays of members and entries along a path, at a constant cost for each firing.
 *
 * <p>A member or an entry that is a cohort of its own carries the times at which its stays began.
 * Those that are only counted leave theirs with their local state. Nothing tells the members of a
 * pool apart, so the one that leaves is a random one. Of like entries that hold nobody, the one
 * that leaves is always the foremost.
 */
public final class Stopwatches {

  /** Hears of stays, by their numbers. */
  public interface Listener {
    void hear(int stay, double length);
  }

  /** A moment is the sum of two numbers, so that a brief stay keeps its digits late in a path. */
  private static final int PARTS = 2;

  /**
   * The beginnings of the stays of one member or entry, in the order of its local state's stays.
   */
  private static final class Watch {
    double[] began = new double[PARTS];

    /** Where its owner is, or null if it has none. */
    @Nullable Place place;
  }

  /** A local state's stays, and a ring of the beginnings of those who are only counted there. */
  private static final class Place {
    final int[] stays;
    final int width;
    double[] ring = {};
    int capacity;
    int head;
    int size;

    Place(int[] stays) {
      this.stays = stays;
      width = PARTS * stays.length;
    }

    int offset(int position) {
      return ((head + position) & (capacity - 1)) * width;
    }

    void add(double[] began, boolean first) {
      if (size == capacity) {
        double[] larger = new double[Math.max(1, 2 * capacity) * width];
        for (int i = 0; i < size; i++) {
          copy(ring, offset(i), larger, i * width);
        }
        ring = larger;
        capacity = Math.max(1, 2 * capacity);
        head = 0;
      }
      head = first ? (head - 1) & (capacity - 1) : head;
      copy(began, 0, ring, offset(first ? 0 : size));
      size++;
    }

    /** Takes out the beginnings at a position, and lets the foremost fill the gap. */
    void remove(int position, double[] began) {
      copy(ring, offset(position), began, 0);
      if (position > 0) {
        copy(ring, offset(0), ring, offset(position));
      }
      head = (head + 1) & (capacity - 1);
      size--;
    }

    private void copy(double[] from, int source, double[] to, int target) {
      for (int i = 0; i < width; i += PARTS) {
        to[target + i] = from[source + i];
        to[target + i + 1] = from[source + i + 1];
      }
    }
  }

  private final Place nowhere = new Place(new int[0]);
  private final Function<LocalState, int[]> staysOf;
  private final RandomGenerator random;
  private final Listener ends;

  /** The watches of a firing's participants, if they are only counted. */
  private final Watch[] borrowed;

  private @Nullable Place[] byLocal = new Place[16];
  private @Nullable Watch[] byCohort = new Watch[16];
  private double[] spare = new double[PARTS];
  private double time;
  private double rest;

  /**
   * Starts on a configuration that has just been reset, whose members begin their stays now.
   *
   * @param staysOf the numbers of the stays that are spent in a local state, in ascending order
   * @param ends hears of each stay as it ends
   */
  public Stopwatches(
      Configuration configuration,
      Function<LocalState, int[]> staysOf,
      RandomGenerator random,
      Listener ends) {
    this.staysOf = staysOf;
    this.random = random;
    this.ends = ends;
    borrowed = new Watch[configuration.rules().mostParticipants()];
    Arrays.setAll(borrowed, participant -> new Watch());
    for (Cohort cohort : configuration.cohorts()) {
      Place place = place(cohort.local);
      for (int copy = 0; place != nowhere && copy < cohort.count; copy++) {
        move(watch(cohort), nowhere, place);
        handInIfPooled(cohort);
      }
    }
  }

  /** Returns the time that has passed. */
  public double now() {
    return time;
  }

  public void elapse(double span) {
    double later = time + span;
    double added = later - time;
    rest += (time - (later - added)) + (span - added);
    time = later;
  }

  /** Follows the outcome that a firing has just applied. */
  public void note(Outcome outcome, Firing firing) {
    boolean counted = firing.affectedCount == 0;
    boolean lent = false;
    for (int i = 0; i < outcome.participants.length; i++) {
      Place from = place(outcome.participants[i]);
      Place to = i < outcome.members ? place(outcome.arrivals[i].local()) : nowhere;
      if (from != nowhere || to != nowhere) {
        Watch watch = counted ? borrowed[i] : watch(firing.mover(i));
        if (from != nowhere && watch.place == null) {
          watch.began = DoubleArrays.grow(watch.began, from.width);
          boolean foremost = i >= outcome.members || from.size == 1;
          from.remove(foremost ? 0 : random.nextInt(from.size), watch.began);
        }
        move(watch, from, to);
        lent |= counted && to != nowhere;
      }
    }
    for (int i = 0; lent && i < outcome.members; i++) {
      handIn(borrowed[i], false);
    }
    for (int i = outcome.members; i < outcome.arrivals.length; i++) {
      enqueue(outcome.arrivals[i], firing.configuration());
    }
    for (int i = 0; i < firing.affectedCount; i++) {
      handInIfPooled(firing.affected[i]);
    }
  }

  /** Reports each stay that has not ended, with its length so far. */
  public void open(Listener ages) {
    for (Place place : byLocal) {
      for (int position = 0; place != null && position < place.size; position++) {
        report(place, place.ring, place.offset(position), ages);
      }
    }
    for (Watch watch : byCohort) {
      if (watch != null && watch.place != null) {
        report(watch.place, watch.began, 0, ages);
      }
    }
  }

  private void report(Place place, double[] began, int offset, Listener ages) {
    for (int k = 0; k < place.stays.length; k++) {
      ages.hear(place.stays[k], since(began, offset + PARTS * k));
    }
  }

  private double since(double[] began, int offset) {
    return (time - began[offset]) + (rest - began[offset + 1]);
  }

  /** Ends the stays that only one place has, and begins those that only the next has. */
  private void move(Watch watch, Place from, Place to) {
    watch.place = to == nowhere ? null : to;
    double[] before = watch.began;
    double[] after = spare.length < to.width ? new double[to.width] : spare;
    int old = 0;
    for (int k = 0; k < to.stays.length; k++) {
      for (; old < from.stays.length && from.stays[old] < to.stays[k]; old++) {
        ends.hear(from.stays[old], since(before, PARTS * old));
      }
      boolean goesOn = old < from.stays.length && from.stays[old] == to.stays[k];
      after[PARTS * k] = goesOn ? before[PARTS * old] : time;
      after[PARTS * k + 1] = goesOn ? before[PARTS * old++ + 1] : rest;
    }
    for (; old < from.stays.length; old++) {
      ends.hear(from.stays[old], since(before, PARTS * old));
    }
    watch.began = after;
    spare = before;
  }

  private void enqueue(Outcome.Arrival arrival, Configuration configuration) {
    LocalState local = arrival.local();
    Place place = place(local);
    if (place == nowhere) {
      return;
    } else if (arrival.holds().length == 0) {
      move(borrowed[0], nowhere, place);
      handIn(borrowed[0], arrival.first());
    } else {
      QueueContents line = configuration.lines[local.queue()];
      move(watch(line.end(local.queuePriority(), !arrival.first())), nowhere, place);
    }
  }

  /** A member that has joined a pool is either that pool, or has been discarded. */
  private void handInIfPooled(Cohort member) {
    if (!member.alive || (member.group != null && member.group.pool == member)) {
      Watch watch = member.index < byCohort.length ? byCohort[member.index] : null;
      if (watch != null) {
        handIn(watch, false);
      }
    }
  }

  private static void handIn(Watch watch, boolean first) {
    if (watch.place != null) {
      watch.place.add(watch.began, first);
      watch.place = null;
    }
  }

  private Watch watch(Cohort cohort) {
    Watch watch = cohort.index < byCohort.length ? byCohort[cohort.index] : null;
    if (watch == null) {
      watch = new Watch();
      byCohort = ObjectArrays.grow(byCohort, cohort.index + 1);
      byCohort[cohort.index] = watch;
    }
    return watch;
  }

  private Place place(LocalState local) {
    Place place = local.id() < byLocal.length ? byLocal[local.id()] : null;
    return place != null ? place : addPlace(local);
  }

  private Place addPlace(LocalState local) {
    int[] stays = local.isReservoir() ? nowhere.stays : staysOf.apply(local);
    Place place = stays.length == 0 ? nowhere : new Place(stays);
    byLocal = ObjectArrays.grow(byLocal, local.id() + 1);
    byLocal[local.id()] = place;
    return place;
  }
}
