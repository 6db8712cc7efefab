package org.macaw.numerics.internal.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** Chains for tests. */
final class TestChains {
  private TestChains() {}

  /** A chain with its states in breadth-first order. */
  record Explored<S>(RateMatrix matrix, List<S> states) {}

  static <S> Explored<S> explore(S start, BiConsumer<S, ObjDoubleConsumer<S>> moves) {
    List<S> states = new ArrayList<>(List.of(start));
    Map<S, Integer> numbers = new HashMap<>(Map.of(start, 0));
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int next = 0; next < states.size(); next++) {
      moves.accept(
          states.get(next),
          (target, rate) -> {
            if (numbers.putIfAbsent(target, states.size()) == null) {
              states.add(target);
            }
            builder.add(numbers.get(target), rate);
          });
      builder.endRow();
    }
    return new Explored<>(builder.build(), states);
  }

  static RateMatrix dense(double[][] rates) {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (double[] row : rates) {
      for (int target = 0; target < row.length; target++) {
        builder.add(target, row[target]);
      }
      builder.endRow();
    }
    return builder.build();
  }

  /** A ring with near and far shortcuts, at rates that span some orders of magnitude. */
  static RateMatrix random(Random random, int states, int orders) {
    RateMatrix.Builder builder = new RateMatrix.Builder();
    int reach = 1 + random.nextInt(states);
    for (int state = 0; state < states; state++) {
      int shortcuts = random.nextInt(4);
      for (int i = 0; i <= shortcuts; i++) {
        int step = i == 0 ? 1 : random.nextInt(-reach, reach + 1);
        builder.add(
            Math.floorMod(state + step, states), Math.pow(10, -orders * random.nextDouble()));
      }
      builder.endRow();
    }
    return builder.build();
  }

  /** A birth-death process on 0 to {@code size - 1}. */
  record Walk(int size, IntToDoubleFunction up, IntToDoubleFunction down) {
    static Walk steady(int size, double up, double down) {
      return new Walk(size, at -> up, at -> down);
    }

    /** The closed form, summed in logarithms. */
    double[] stationary() {
      double[] logs = new double[size];
      for (int at = 1; at < size; at++) {
        logs[at] = logs[at - 1] + Math.log(up.applyAsDouble(at - 1) / down.applyAsDouble(at));
      }
      double top = Arrays.stream(logs).max().orElseThrow();
      double sum = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
      return Arrays.stream(logs).map(log -> Math.exp(log - top) / sum).toArray();
    }
  }

  /** Independent walks side by side. A state is their positions in mixed radix. */
  static Explored<Integer> product(Walk... walks) {
    return explore(
        0,
        (state, move) -> {
          int stride = 1;
          for (Walk walk : walks) {
            int at = state / stride % walk.size();
            if (at + 1 < walk.size()) {
              move.accept(state + stride, walk.up().applyAsDouble(at));
            }
            if (at > 0) {
              move.accept(state - stride, walk.down().applyAsDouble(at));
            }
            stride *= walk.size();
          }
        });
  }

  static double[] productForm(Explored<Integer> chain, Walk... walks) {
    double[] probabilities = new double[chain.states().size()];
    Arrays.fill(probabilities, 1);
    int stride = 1;
    for (Walk walk : walks) {
      double[] marginal = walk.stationary();
      for (int i = 0; i < probabilities.length; i++) {
        probabilities[i] *= marginal[chain.states().get(i) / stride % walk.size()];
      }
      stride *= walk.size();
    }
    return probabilities;
  }

  /** The largest relative error among probabilities above 1e-250; the rest must be as tiny. */
  static double worstError(double[] actual, double[] expected) {
    double worst = 0;
    for (int i = 0; i < expected.length; i++) {
      worst = Math.max(worst, Math.abs(actual[i] - expected[i]) / Math.max(expected[i], 1e-250));
    }
    return worst;
  }
}
