package org.macaw.composition.internal.state;

import org.macaw.composition.internal.rules.Values;

/** Splits cohorts so that every member and entry of a move is a cohort of one. */
final class CohortSplitter {
  private final Configuration configuration;
  private final long[] participants;
  private int count;

  /** Works on participants, which it rewrites to name the new cohorts. */
  CohortSplitter(Configuration configuration, long[] participants) {
    this.configuration = configuration;
    this.participants = participants;
  }

  /** Isolates so many of the participants, from the first. */
  void isolate(int first) {
    count = first;
    for (int i = 0; i < count; i++) {
      if (Values.copy(participants[i]) > 0) {
        splitTree(configuration.cohort(participants[i]), Values.copy(participants[i]));
      }
      if (configuration.cohort(participants[i]).count > 1) {
        splitTree(configuration.cohort(participants[i]), 1);
      }
    }
  }

  /** Keeps the first copies in a cohort's tree, and moves the others to a new tree. */
  private void splitTree(Cohort cohort, int kept) {
    Cohort root = configuration.root(cohort);
    Cohort rest = split(root, kept);
    if (root.local.isEntry()) {
      configuration.lines[root.local.queue()].addAfter(root, rest);
    } else if (root.local.heldSlots().length == 0) {
      configuration.residentsOf(root.local).pool = rest;
    }
  }

  private Cohort split(Cohort cohort, int kept) {
    int others =
        cohort.local.isReservoir() && cohort.holders == 0
            ? Configuration.UNBOUNDED
            : cohort.count - kept;
    configuration.resize(cohort, kept);
    Cohort rest = configuration.create(cohort.local, others);
    for (int slot : cohort.local.heldSlots()) {
      rest.hold(slot, split(cohort.held[slot], kept));
    }
    rename(cohort, rest);
    return rest;
  }

  private void rename(Cohort kept, Cohort rest) {
    for (int i = 0; i < count; i++) {
      long value = participants[i];
      if (Values.payload(value) == kept.index && Values.copy(value) >= kept.count) {
        participants[i] = rest.member(Values.copy(value) - kept.count);
      }
    }
  }
}
