package org.macaw.composition.internal.state;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;

/** The entries of one queue in serving order. Joining costs one step for each priority present. */
final class QueueContents {
  @Nullable Cohort first;

  /** The last entry of each priority, highest first. */
  private Cohort[] ends = new Cohort[1];

  private int priorities;

  void clear() {
    first = null;
    priorities = 0;
  }

  /** Adds an entry behind those of its priority, or before them. */
  void add(Cohort entry, boolean beforeEquals) {
    double priority = entry.local.queuePriority();
    int level = priorities;
    while (level > 0 && ends[level - 1].local.queuePriority() <= priority) {
      level--;
    }
    boolean present = level < priorities && ends[level].local.queuePriority() == priority;
    if (present && !beforeEquals) {
      addAfter(ends[level], entry);
      return;
    }
    link(level == 0 ? null : ends[level - 1], entry);
    if (!present) {
      if (priorities == ends.length) {
        ends = Arrays.copyOf(ends, 2 * priorities);
      }
      System.arraycopy(ends, level, ends, level + 1, priorities++ - level);
      ends[level] = entry;
    }
  }

  /** Counts one more entry in the last cohort, if that has its local state. */
  boolean lengthenLastRun(LocalState local) {
    boolean alike = priorities > 0 && ends[priorities - 1].local == local;
    if (alike) {
      ends[priorities - 1].count++;
    }
    return alike;
  }

  /** Adds an entry right behind another of the same priority. */
  void addAfter(Cohort before, Cohort entry) {
    link(before, entry);
    int level = levelEndedBy(before);
    if (level >= 0) {
      ends[level] = entry;
    }
  }

  /** Returns the last or the first entry of a priority that is present. */
  Cohort end(double priority, boolean last) {
    int level = 0;
    while (ends[level].local.queuePriority() != priority) {
      level++;
    }
    return last ? ends[level] : Objects.requireNonNull(level == 0 ? first : ends[level - 1].next);
  }

  void remove(Cohort entry) {
    Cohort before = entry.previous;
    Cohort after = entry.next;
    int level = levelEndedBy(entry);
    if (level >= 0) {
      if (before != null && before.local.queuePriority() == entry.local.queuePriority()) {
        ends[level] = before;
      } else {
        System.arraycopy(ends, level + 1, ends, level, --priorities - level);
      }
    }
    join(before, after);
  }

  private int levelEndedBy(Cohort entry) {
    int level = priorities - 1;
    while (level >= 0 && ends[level] != entry) {
      level--;
    }
    return level;
  }

  private void link(@Nullable Cohort before, Cohort entry) {
    Cohort after = before == null ? first : before.next;
    join(before, entry);
    join(entry, after);
  }

  private void join(@Nullable Cohort before, @Nullable Cohort after) {
    if (before == null) {
      first = after;
    } else {
      before.next = after;
    }
    if (after != null) {
      after.previous = before;
    }
  }
}
