package org.macaw.composition.internal.state;

import java.util.Arrays;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.LocalState;

/** The members of a configuration that are in one local state. */
public final class Residents {
  final LocalState local;
  Cohort[] cohorts = new Cohort[2];
  int size;
  int members;

  /** The cohort that takes in members who hold nobody and whom nobody holds. */
  @Nullable Cohort pool;

  /** Its place in its population. */
  int place;

  private final Population population;

  Residents(LocalState local, Population population) {
    this.population = population;
    this.local = local;
  }

  public LocalState local() {
    return local;
  }

  /** Returns the number of cohorts. */
  public int size() {
    return size;
  }

  public Cohort cohort(int index) {
    return cohorts[index];
  }

  /** Returns the number of members in all its cohorts. */
  public int members() {
    return members;
  }

  /** Returns the cohort that takes in free members, which a reservoir always has. */
  public Cohort pool() {
    return Objects.requireNonNull(pool);
  }

  /**
   * Returns the cohort of a random member. Every cohort but the pool must have one member, as in a
   * configuration that has only been stepped since its reset.
   */
  public Cohort draw(RandomGenerator random) {
    if (size == 1) {
      return cohorts[0];
    } else if (local.isReservoir()) {
      return pool();
    }
    int member = random.nextInt(members);
    return member < size ? cohorts[member] : pool();
  }

  void clear() {
    size = 0;
    members = 0;
    pool = null;
  }

  void add(Cohort cohort) {
    members += cohort.count;
    cohort.group = this;
    if (size == 0) {
      population.add(this);
    }
    if (size == cohorts.length) {
      cohorts = Arrays.copyOf(cohorts, 2 * size);
    }
    cohort.place = size;
    cohorts[size++] = cohort;
  }

  void remove(Cohort cohort) {
    Cohort last = cohorts[--size];
    cohorts[cohort.place] = last;
    last.place = cohort.place;
    if (pool == cohort) {
      pool = null;
    }
    members -= cohort.count;
    if (size == 0) {
      population.remove(this);
    }
  }
}
