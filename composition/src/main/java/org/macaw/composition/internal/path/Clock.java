package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.macaw.composition.internal.state.Cohort;

/** One member's progress through a fixed delay. */
final class Clock {
  final Cohort member;
  final Timeline timeline;

  /** The indexes of the cohorts whose changes can start or stop it. */
  final IntArrayList watched = new IntArrayList(2);

  /** The share of the delay that passes in a unit of its timeline; 0 while it is stopped. */
  double pace;

  /** When it runs out on its timeline; infinite while it is stopped. */
  double due = Double.POSITIVE_INFINITY;

  /** The share of the delay that was left when it last stopped. */
  double left = 1;

  /** Its place in the timeline's heap, or among the clocks that have run out. */
  int place;

  boolean runOut;
  boolean cancelled;

  /** Whether it was there at the last survey. */
  boolean surveyed;

  Clock(Cohort member, Timeline timeline) {
    this.member = member;
    this.timeline = timeline;
  }
}
