package org.macaw.composition.internal.state;

import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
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

  private static final int PARTS = StartTimes.PARTS;
  private static final int NOBODY = -1;

  /** The beginnings of the stays of one member or entry, as a record of {@link StartTimes}. */
  private static final class Watch {
    double[] began = new double[PARTS];

    /** The id of its owner's local state, if it has an owner. */
    int local = NOBODY;
  }

  /** Stands for every local state in which no stay is spent. */
  private final StartTimes untimed = new StartTimes(new int[0]);

  private final Function<LocalState, int[]> staysOf;
  private final SplittableRandom random;
  private final Listener ends;

  /** The watches of a firing's members, if they are only counted. */
  private final Watch[] borrowed;

  private @Nullable StartTimes[] byLocal = new StartTimes[16];
  private @Nullable Watch[] byCohort = new Watch[16];
  private double time;
  private double rest;

  /**
   * Starts on a configuration that has just been reset, whose members begin their stays now.
   *
   * @param staysOf the numbers of the stays that are spent in a local state, in ascending order.
   *     Equal lists are handled faster if they are one array.
   * @param ends hears of each stay as it ends
   */
  public Stopwatches(
      Configuration configuration,
      Function<LocalState, int[]> staysOf,
      SplittableRandom random,
      Listener ends) {
    this.staysOf = staysOf;
    this.random = random;
    this.ends = ends;
    borrowed = new Watch[configuration.rules().mostParticipants()];
    Arrays.setAll(borrowed, participant -> new Watch());
    for (Cohort cohort : configuration.cohorts()) {
      StartTimes place = of(cohort.local);
      for (int copy = 0; place != untimed && copy < cohort.count; copy++) {
        start(watch(cohort), cohort.local, place);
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
    if (firing.affectedCount == 0) {
      recount(outcome);
    } else {
      rearrange(outcome, firing);
    }
  }

  /** Reports each stay that has not ended, with its length so far. */
  public void open(Listener ages) {
    for (StartTimes place : byLocal) {
      for (int position = 0; place != null && position < place.size; position++) {
        report(place, place.ring, place.offset(position), ages);
      }
    }
    for (Watch watch : byCohort) {
      if (watch != null && watch.local != NOBODY) {
        report(placeOf(watch), watch.began, 0, ages);
      }
    }
  }

  /** All leave before any arrives, so that a newcomer is not drawn to leave. */
  private void recount(Outcome outcome) {
    for (int i = 0; i < outcome.participants.length; i++) {
      StartTimes from = of(outcome.participants[i]);
      if (from != untimed) {
        StartTimes to = i < outcome.members ? of(outcome.arrivals[i].local()) : untimed;
        if (to == untimed) {
          int position = leaver(from, i < outcome.members);
          report(from, from.ring, from.offset(position), ends);
          from.remove(position);
        } else {
          takeOut(borrowed[i], from, true);
          move(borrowed[i], from, outcome.arrivals[i].local(), to);
        }
      }
    }
    for (int i = 0; i < outcome.arrivals.length; i++) {
      StartTimes to = of(outcome.arrivals[i].local());
      if (to != untimed) {
        if (i < outcome.members && borrowed[i].local != NOBODY) {
          handIn(borrowed[i]);
        } else {
          join(to, outcome.arrivals[i].first());
        }
      }
    }
  }

  private void rearrange(Outcome outcome, Firing firing) {
    for (int i = 0; i < outcome.participants.length; i++) {
      StartTimes from = of(outcome.participants[i]);
      StartTimes to = i < outcome.members ? of(outcome.arrivals[i].local()) : untimed;
      if (from != untimed) {
        Watch watch = watch(firing.mover(i));
        if (watch.local == NOBODY) {
          takeOut(watch, from, i < outcome.members);
        }
        if (to == untimed) {
          report(from, watch.began, 0, ends);
          watch.local = NOBODY;
        } else {
          move(watch, from, outcome.arrivals[i].local(), to);
        }
      } else if (to != untimed) {
        start(watch(firing.mover(i)), outcome.arrivals[i].local(), to);
      }
    }
    for (int i = outcome.members; i < outcome.arrivals.length; i++) {
      enqueue(outcome.arrivals[i], firing.configuration());
    }
    for (int i = 0; i < firing.affectedCount; i++) {
      handInIfPooled(firing.affected[i]);
    }
  }

  private void enqueue(Outcome.Arrival arrival, Configuration configuration) {
    LocalState local = arrival.local();
    StartTimes place = of(local);
    if (place != untimed && arrival.holds().length == 0) {
      join(place, arrival.first());
    } else if (place != untimed) {
      QueueContents line = configuration.lines[local.queue()];
      start(watch(line.end(local.queuePriority(), !arrival.first())), local, place);
    }
  }

  private int leaver(StartTimes place, boolean isMember) {
    return isMember && place.size > 1 ? random.nextInt(place.size) : 0;
  }

  private void takeOut(Watch watch, StartTimes place, boolean isMember) {
    int position = leaver(place, isMember);
    fit(watch, place);
    place.copy(place.ring, place.offset(position), watch.began, 0);
    place.remove(position);
  }

  /** A member that has joined a pool is either that pool, or has been discarded. */
  private void handInIfPooled(Cohort member) {
    if (!member.alive || (member.group != null && member.group.pool == member)) {
      Watch watch = member.index < byCohort.length ? byCohort[member.index] : null;
      if (watch != null && watch.local != NOBODY) {
        handIn(watch);
      }
    }
  }

  private void handIn(Watch watch) {
    StartTimes place = placeOf(watch);
    int offset = place.add(false);
    place.copy(watch.began, 0, place.ring, offset);
    watch.local = NOBODY;
  }

  private void join(StartTimes place, boolean first) {
    int offset = place.add(first);
    stamp(place, place.ring, offset);
  }

  private void start(Watch watch, LocalState local, StartTimes place) {
    fit(watch, place);
    stamp(place, watch.began, 0);
    watch.local = local.id();
  }

  private void stamp(StartTimes place, double[] began, int offset) {
    int at = offset;
    do {
      began[at++] = time;
      began[at++] = rest;
    } while (at < offset + place.width);
  }

  /** Ends the stays that only one local state has, and begins those that only the next has. */
  private void move(Watch watch, StartTimes from, LocalState target, StartTimes to) {
    watch.local = target.id();
    if (from.stays == to.stays) {
      return;
    }
    double[] before = watch.began;
    watch.began = new double[Math.max(to.width, before.length)];
    stamp(to, watch.began, 0);
    for (int old = 0; old < from.stays.length; old++) {
      int kept = Arrays.binarySearch(to.stays, from.stays[old]);
      if (kept < 0) {
        ends.hear(from.stays[old], since(before, PARTS * old));
      } else {
        System.arraycopy(before, PARTS * old, watch.began, PARTS * kept, PARTS);
      }
    }
  }

  private void report(StartTimes place, double[] began, int offset, Listener listener) {
    int k = 0;
    do {
      listener.hear(place.stays[k], since(began, offset + PARTS * k));
    } while (++k < place.stays.length);
  }

  private double since(double[] began, int offset) {
    return (time - began[offset]) + (rest - began[offset + 1]);
  }

  private static void fit(Watch watch, StartTimes place) {
    if (watch.began.length < place.width) {
      watch.began = new double[place.width];
    }
  }

  private Watch watch(Cohort cohort) {
    Watch watch = cohort.index < byCohort.length ? byCohort[cohort.index] : null;
    return watch != null ? watch : addWatch(cohort);
  }

  private Watch addWatch(Cohort cohort) {
    Watch watch = new Watch();
    byCohort = ObjectArrays.grow(byCohort, cohort.index + 1);
    byCohort[cohort.index] = watch;
    return watch;
  }

  private StartTimes placeOf(Watch watch) {
    return Objects.requireNonNull(byLocal[watch.local]);
  }

  private StartTimes of(LocalState local) {
    StartTimes place = local.id() < byLocal.length ? byLocal[local.id()] : null;
    return place != null ? place : addPlace(local);
  }

  private StartTimes addPlace(LocalState local) {
    int[] stays = local.isReservoir() ? untimed.stays : staysOf.apply(local);
    StartTimes place = stays.length == 0 ? untimed : new StartTimes(stays);
    byLocal = ObjectArrays.grow(byLocal, local.id() + 1);
    byLocal[local.id()] = place;
    return place;
  }
}
