package org.macaw.composition.internal.state;

import java.util.Arrays;

/** The local states of one automaton that have members. */
public final class Population {
  private Residents[] groups = new Residents[2];
  private int size;

  public int size() {
    return size;
  }

  public Residents get(int index) {
    return groups[index];
  }

  void add(Residents group) {
    if (size == groups.length) {
      groups = Arrays.copyOf(groups, 2 * size);
    }
    group.place = size;
    groups[size++] = group;
  }

  void remove(Residents group) {
    Residents last = groups[--size];
    groups[group.place] = last;
    last.place = group.place;
  }

  void clear() {
    while (size > 0) {
      groups[--size].clear();
    }
  }
}
