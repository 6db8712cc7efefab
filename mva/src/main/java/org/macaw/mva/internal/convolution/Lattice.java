package org.macaw.mva.internal.convolution;

import com.google.common.base.Preconditions;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The population vectors from 0 up to a largest one, numbered so that the number of a sum is the
 * sum of the numbers. The empty vector is 0, and the largest is {@link #top()}.
 */
public final class Lattice {
  private final int[] population;
  private final int[] strides;
  private final int[] occupied;
  private final int[] totals;
  private final int[] present;

  /** Takes the jobs of each class, which may be 0. */
  public Lattice(int... population) {
    Preconditions.checkArgument(size(population) < 0x1p30, "too many population vectors");
    this.population = population.clone();
    occupied = IntStream.range(0, population.length).filter(c -> population[c] > 0).toArray();
    strides = new int[population.length];
    totals = new int[(int) size(population)];
    present = new int[totals.length];
    int stride = 1;
    for (int bit = 0; bit < occupied.length; bit++) {
      int c = occupied[bit];
      strides[c] = stride;
      int end = stride * (population[c] + 1);
      for (int n = stride; n < end; n++) {
        totals[n] = totals[n - stride] + 1;
        present[n] = present[n - stride] | (1 << bit);
      }
      stride = end;
    }
  }

  /** Counts the vectors without building them. */
  public static double size(int[] population) {
    return Arrays.stream(population).mapToDouble(jobs -> jobs + 1.0).reduce(1, (a, b) -> a * b);
  }

  public int size() {
    return totals.length;
  }

  public int top() {
    return totals.length - 1;
  }

  public int classes() {
    return population.length;
  }

  /** Returns the jobs of all classes in a vector. */
  public int total(int vector) {
    return totals[vector];
  }

  /** Returns the jobs of one class in a vector. */
  public int jobs(int vector, int c) {
    return population[c] == 0 ? 0 : vector / strides[c] % (population[c] + 1);
  }

  /** Returns the jobs of each class in a vector. */
  public int[] jobs(int vector) {
    int[] jobs = new int[population.length];
    Arrays.setAll(jobs, c -> jobs(vector, c));
    return jobs;
  }

  /** Returns the number of the vector with these jobs of each class. */
  public int vector(int... jobs) {
    return IntStream.range(0, jobs.length).map(c -> jobs[c] * strides[c]).sum();
  }

  /** Returns the number of the vector that is one job of a class. */
  public int stride(int c) {
    return strides[c];
  }

  /** Returns some class that has a job in a vector other than 0. */
  public int anyClass(int vector) {
    return occupied[Integer.numberOfTrailingZeros(present[vector])];
  }

  /** Visits, in rising order, every vector that has no more jobs of any class than this one. */
  public void forEachWithin(int vector, IntConsumer visitor) {
    within(vector, occupied.length - 1, 0, visitor);
  }

  private void within(int vector, int bit, int base, IntConsumer visitor) {
    if (bit < 0) {
      visitor.accept(base);
      return;
    }
    int most = jobs(vector, occupied[bit]);
    for (int n = 0; n <= most; n++) {
      within(vector, bit - 1, base + n * strides[occupied[bit]], visitor);
    }
  }

  /** Returns the classes that have jobs at all. */
  int[] occupied() {
    return occupied.clone();
  }

  /** Returns a bit for each of the {@link #occupied()} classes that has a job in a vector. */
  int present(int vector) {
    return present[vector];
  }
}
