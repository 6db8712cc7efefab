package org.macaw.composition.internal.rules;

/** Splits cohorts so that every member and entry of a move is a cohort of one. */
final class Isolation {
  private final Configuration configuration;
  private final Move move;

  /** Works on a move that it rewrites to name the new cohorts. */
  Isolation(Configuration configuration, Move move) {
    this.configuration = configuration;
    this.move = move;
  }

  void isolate(long[] participants, int count) {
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
    } else if (root.local.heldSlots.length == 0) {
      configuration.residentsOf(root.local).pool = rest;
    }
  }

  private Cohort split(Cohort cohort, int kept) {
    int others =
        cohort.local.reservoir && cohort.holders == 0
            ? Configuration.UNBOUNDED
            : cohort.count - kept;
    configuration.resize(cohort, kept);
    Cohort rest = configuration.add(cohort.local, others);
    for (int slot : cohort.local.heldSlots) {
      rest.hold(slot, split(cohort.held[slot], kept));
    }
    rename(move.members, cohort, rest);
    rename(move.arguments, cohort, rest);
    rename(move.entries, cohort, rest);
    return rest;
  }

  private static void rename(long[] values, Cohort kept, Cohort rest) {
    for (int i = 0; i < values.length; i++) {
      long value = values[i];
      if (Values.isMember(value)
          && Values.payload(value) == kept.index
          && Values.copy(value) >= kept.count) {
        values[i] = Values.member(rest, Values.copy(value) - kept.count);
      }
    }
  }
}
