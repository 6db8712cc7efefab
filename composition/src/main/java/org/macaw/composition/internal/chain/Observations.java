package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.state.PackedState;

/**
 * What each state adds to each statistic. Most states look alike to the measures, so a state keeps
 * only the number of its profile, and evaluating a distribution is one pass of additions.
 */
public final class Observations {
  private final List<Statistic> statistics;
  private final StateTable profiles = new StateTable();
  private final IntArrayList profileOfState = new IntArrayList();
  private final PackedState buffer = new PackedState();

  Observations(List<Statistic> statistics) {
    this.statistics = statistics;
  }

  /** Returns sealed observations with every rate of firings replaced. */
  Observations mapRates(DoubleUnaryOperator change) {
    Observations mapped = new Observations(statistics);
    double[] all = new double[profiles.size()];
    Arrays.fill(all, 1);
    forEachProfile(
        all,
        (weight, values) -> {
          for (int s = 0; s < values.length; s++) {
            if (statistics.get(s) instanceof Statistic.Rate) {
              values[s] = change.applyAsDouble(values[s]);
            }
          }
          mapped.add(values);
        });
    // So far it has one state for each old profile.
    int[] own = mapped.profileOfState.toIntArray();
    mapped.profileOfState.clear();
    for (int state = 0; state < profileOfState.size(); state++) {
      mapped.profileOfState.add(own[profileOfState.getInt(state)]);
    }
    mapped.seal();
    return mapped;
  }

  /** Records the values of the next state. */
  void add(double[] values) {
    buffer.clear();
    for (int s = 0; s < values.length; s++) {
      if (values[s] != 0) {
        buffer.write(s);
        // Reversed, the many trailing zero bits of a whole number cost nothing.
        buffer.write(Long.reverse(Double.doubleToLongBits(values[s])));
      }
    }
    profileOfState.add(profiles.intern(buffer));
  }

  /** Records the states that another has recorded. */
  void addAll(Observations other) {
    int[] own = new int[other.profiles.size()];
    for (int profile = 0; profile < own.length; profile++) {
      other.profiles.load(profile, buffer);
      own[profile] = profiles.intern(buffer);
    }
    for (int state = 0; state < other.profileOfState.size(); state++) {
      profileOfState.add(own[other.profileOfState.getInt(state)]);
    }
  }

  void clear() {
    profiles.clear();
    profileOfState.clear();
  }

  void seal() {
    profiles.seal();
    profileOfState.trim();
  }

  long bytes() {
    return profiles.bytes() + 3L * Integer.BYTES * profileOfState.size();
  }

  /** Returns every statistic under a distribution over the states. */
  public double[] statistics(double[] probabilities) {
    double[] weights = new double[profiles.size()];
    int[] profileOf = profileOfState.elements();
    for (int state = 0; state < probabilities.length; state++) {
      weights[profileOf[state]] += probabilities[state];
    }
    double[] means = new double[statistics.size()];
    forEachProfile(
        weights,
        (weight, values) -> {
          for (int s = 0; s < means.length; s++) {
            means[s] += weight * values[s];
          }
        });
    int[] variances =
        IntStream.range(0, means.length)
            .filter(s -> statistics.get(s) instanceof Statistic.Variance)
            .toArray();
    if (variances.length > 0) {
      // A second pass around the mean keeps the digits that a difference of squares would lose.
      double[] spreads = new double[means.length];
      forEachProfile(
          weights,
          (weight, values) -> {
            for (int s : variances) {
              spreads[s] += weight * (values[s] - means[s]) * (values[s] - means[s]);
            }
          });
      for (int s : variances) {
        means[s] = spreads[s];
      }
    }
    return means;
  }

  /** Returns what each state adds to one statistic. For a variance that is its expression. */
  public double[] column(int statistic) {
    double[] ofProfile = new double[profiles.size()];
    PackedState packed = new PackedState();
    for (int profile = 0; profile < ofProfile.length; profile++) {
      profiles.load(profile, packed);
      while (packed.hasMore()) {
        boolean wanted = packed.read() == statistic;
        long bits = packed.read();
        if (wanted) {
          ofProfile[profile] = Double.longBitsToDouble(Long.reverse(bits));
        }
      }
    }
    double[] column = new double[profileOfState.size()];
    Arrays.setAll(column, state -> ofProfile[profileOfState.getInt(state)]);
    return column;
  }

  private interface ProfileVisitor {
    void visit(double weight, double[] values);
  }

  private void forEachProfile(double[] weights, ProfileVisitor visitor) {
    PackedState packed = new PackedState();
    double[] values = new double[statistics.size()];
    for (int profile = 0; profile < weights.length; profile++) {
      if (weights[profile] != 0) {
        profiles.load(profile, packed);
        Arrays.fill(values, 0);
        while (packed.hasMore()) {
          int statistic = (int) packed.read();
          values[statistic] = Double.longBitsToDouble(Long.reverse(packed.read()));
        }
        visitor.visit(weights[profile], values);
      }
    }
  }
}
