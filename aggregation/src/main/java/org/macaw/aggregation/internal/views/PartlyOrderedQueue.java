package org.macaw.aggregation.internal.views;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Editor;

/**
 * The entries of one priority in one queue. The first few, the front, keep their order. The others
 * form an unordered multiset, the bag. Only the tagged member's entry is tracked there: its mark
 * says in which band the number of entries ahead of it lies. Within a band, each number is taken to
 * be equally likely.
 */
final class PartlyOrderedQueue {
  /** The mark of an entry in the front, and of one that has just come. */
  static final int OUTSIDE = 0;

  static final int INSIDE = 1;

  /** Marks from here on are bands, two each: the second says that another entry has just left. */
  private static final int TRACKED = 2;

  private final ViewLevel level;
  private final Editor editor;
  private final List<Cohort> untracked = new ArrayList<>();
  private @Nullable Cohort tracked;
  private int inFront;
  private int others;

  PartlyOrderedQueue(ViewLevel level, Editor editor) {
    this.level = level;
    this.editor = editor;
  }

  static boolean isTracked(Cohort entry) {
    return entry.local().phase() >= TRACKED;
  }

  static int band(Cohort trackedEntry) {
    return (trackedEntry.local().phase() - TRACKED) / 2;
  }

  /** Takes in the entries from {@code first} on that share its priority, and returns the next. */
  @Nullable Cohort fill(Cohort first, CohortHashes shapes) {
    Cohort entry = first;
    for (;
        entry != null && Editor.priority(entry) == Editor.priority(first);
        entry = entry.next()) {
      if (entry.local().phase() == OUTSIDE
          && others == 0
          && tracked == null
          && inFront < level.front()) {
        if (inFront + entry.count() > level.front()) {
          editor.single(entry);
        }
        inFront += entry.count();
      } else if (isTracked(entry)) {
        tracked = entry;
      } else {
        file(entry, shapes);
      }
    }
    sort();
    return entry;
  }

  /** Tells the tracked entry, if there is one, that an entry is about to leave its bag. */
  static void beforeLeaving(Cohort leaving, @Nullable Cohort head, Editor editor) {
    for (Cohort entry = head;
        entry != null && leaving.local().phase() == INSIDE;
        entry = entry.next()) {
      if (isTracked(entry)
          && Editor.priority(entry) == Editor.priority(leaving)
          && band(entry) > 0) {
        editor.mark(entry, entry.local().phase() | 1);
      }
    }
  }

  /**
   * Tells whether the next entry of the front, or a band, must be drawn before the model moves on.
   */
  boolean isUnsettled() {
    return someoneLeft() || (inFront < level.front() && (others > 0 || tracked != null));
  }

  /** Tells whether that draw is among unlike entries, whose probabilities come from other views. */
  boolean choosesAKind(CohortHashes shapes) {
    return !someoneLeft() && entries().stream().mapToLong(shapes::of).distinct().count() > 1;
  }

  List<Cohort> entries() {
    List<Cohort> all = new ArrayList<>(untracked);
    if (tracked != null) {
      all.add(tracked);
    }
    return all;
  }

  /** Returns the chance that the tracked entry is the oldest in the bag. */
  double trackedIsOldest() {
    return tracked != null && band(tracked) == 0 ? atBandStart(tracked, others) : 0;
  }

  boolean blursPlace() {
    return tracked != null && atBandStart(tracked, others) < 1;
  }

  /** Lists the outcomes of the draw: which entry joins the front, and whether the band changes. */
  List<ViewStep> choices(CohortHashes shapes) {
    List<ViewStep> steps = new ArrayList<>();
    Cohort own = tracked;
    if (own != null && someoneLeft()) {
      double crossing = atBandStart(own, others + 1) * level.bandStart(band(own)) / (others + 1);
      add(steps, crossing, null, () -> setBand(own, band(own) - 1));
      add(steps, 1 - crossing, null, () -> setBand(own, band(own)));
      return steps;
    }
    double atStart = own == null ? 0 : atBandStart(own, others);
    if (own != null) {
      add(steps, trackedIsOldest(), null, () -> promote(own));
    }
    boolean unlike = choosesAKind(shapes);
    for (Cohort entry : untracked) {
      ViewStep.Draw draw =
          unlike ? new ViewStep.Draw(new Editor.Place(entry, Editor.Place.ITSELF), null) : null;
      double share = unlike ? entry.count() : entry.count() / (double) others;
      add(steps, share * (1 - atStart), draw, () -> promote(entry));
      if (own != null && band(own) > 0) {
        add(
            steps,
            share * atStart,
            draw,
            () -> {
              setBand(own, band(own) - 1);
              promote(entry);
            });
      }
    }
    return steps;
  }

  private void file(Cohort entry, CohortHashes shapes) {
    if (entry.local().phase() == OUTSIDE && tracked == null && shapes.reachesTagged(entry)) {
      tracked = entry;
      setBand(entry, level.bandOf(others));
      return;
    }
    if (entry.local().phase() == OUTSIDE) {
      editor.mark(entry, INSIDE);
    }
    untracked.add(entry);
    others += entry.count();
  }

  /** Gives the bag one order, and makes like entries neighbours so that they pack as one run. */
  private void sort() {
    if (untracked.size() > 1) {
      untracked.sort(
          Comparator.comparingLong(entry -> CohortHashes.exactly(entry, CohortHashes.DEPTH)));
    }
    editor.requeue(entries());
  }

  private boolean someoneLeft() {
    return tracked != null && tracked.local().phase() % 2 == 1;
  }

  private double atBandStart(Cohort entry, int mostAhead) {
    int last = Math.min(level.bandStart(band(entry) + 1) - 1, mostAhead);
    return 1.0 / Math.max(1, last - level.bandStart(band(entry)) + 1);
  }

  private void setBand(Cohort entry, int band) {
    editor.mark(entry, TRACKED + 2 * band);
  }

  private void promote(Cohort entry) {
    editor.single(entry);
    editor.mark(entry, OUTSIDE);
    List<Cohort> behind = new ArrayList<>();
    for (Cohort other : editor.cohorts()) {
      if (other.local().isEntry()
          && other.local().queue() == entry.local().queue()
          && Editor.priority(other) == Editor.priority(entry)
          && other.local().phase() != OUTSIDE) {
        behind.add(other);
      }
    }
    editor.requeue(behind);
  }

  private static void add(
      List<ViewStep> steps, double weight, ViewStep.@Nullable Draw draw, Runnable action) {
    if (weight > 0) {
      steps.add(new ViewStep(weight, draw, action));
    }
  }
}
