package org.macaw.mva.internal.marie;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.macaw.automata.internal.model.Coxian;
import org.macaw.numerics.internal.balance.DenseBalance;

/**
 * A FIFO station with Coxian service, taken by itself with arrivals that depend on its jobs. Its
 * chain is solved level by level, each level as a distribution of its own, so nothing underflows
 * however many jobs there are.
 */
final class CoxianStation {
  private final int servers;
  private final int phases;
  private final double scv;
  private final IntToDoubleFunction pace;

  /** By busy servers: the ways to spread them over the phases, each with its number. */
  private final List<Map<List<Integer>, Integer>> spreads = new ArrayList<>();

  /**
   * Describes a station.
   *
   * @param pace with so many jobs present, the rate of a job in service if it were exponential
   */
  CoxianStation(int servers, double scv, IntToDoubleFunction pace) {
    this.servers = servers;
    this.scv = scv;
    this.pace = pace;
    phases = Coxian.phases(scv);
    spreads.add(Map.of(Collections.nCopies(phases, 0), 0));
    for (int busy = 1; busy <= servers; busy++) {
      Map<List<Integer>, Integer> larger = new LinkedHashMap<>();
      for (List<Integer> spread : spreads.get(busy - 1).keySet()) {
        for (int phase = 0; phase < phases; phase++) {
          larger.putIfAbsent(moved(spread, -1, phase), larger.size());
        }
      }
      spreads.add(larger);
    }
  }

  /** Returns the states in a level of such a station's chain. */
  static double levelSize(int servers, double scv) {
    return CombinatoricsUtils.binomialCoefficientDouble(servers + Coxian.phases(scv) - 1, servers);
  }

  /** Returns the rate of completions given 1, 2, ... jobs, for the arrival rates with 0, 1, ... */
  double[] throughputs(double[] arrivals) {
    int most = arrivals.length;
    DMatrixRMaj[] sojourns = new DMatrixRMaj[most + 1];
    double[][] completions = new double[most + 1][];
    DMatrixRMaj returns = new DMatrixRMaj(size(most), size(most));
    for (int jobs = most; jobs > 0; jobs--) {
      DMatrixRMaj down = new DMatrixRMaj(size(jobs), size(jobs - 1));
      addService(jobs, returns, down);
      completions[jobs] = CommonOps_DDRM.sumRows(down, null).data;
      sojourns[jobs] =
          entered(jobs, new DenseBalance(returns.get2DData(), completions[jobs]).sojourns());
      returns = CommonOps_DDRM.mult(arrivals[jobs - 1], sojourns[jobs], down, null);
    }
    double[] throughputs = new double[most];
    DMatrixRMaj level = new DMatrixRMaj(new double[][] {{1}});
    for (int jobs = 1; jobs <= most; jobs++) {
      level = CommonOps_DDRM.mult(level, sojourns[jobs], null);
      CommonOps_DDRM.divide(level, CommonOps_DDRM.elementSum(level));
      throughputs[jobs - 1] = MathArrays.linearCombination(level.data, completions[jobs]);
    }
    return throughputs;
  }

  private void addService(int jobs, DMatrixRMaj within, DMatrixRMaj down) {
    spreadsAt(jobs)
        .forEach(
            (spread, from) -> {
              for (int phase = 0; phase < phases; phase++) {
                double rate =
                    spread.get(phase) * pace.applyAsDouble(jobs) * Coxian.rate(scv, phase);
                double ending = Coxian.ending(scv, phase);
                if (rate > 0) {
                  down.add(
                      from,
                      numberOf(jobs - 1, moved(spread, phase, jobs > servers ? 0 : -1)),
                      rate * ending);
                }
                if (rate > 0 && ending < 1) {
                  within.add(
                      from, numberOf(jobs, moved(spread, phase, phase + 1)), rate * (1 - ending));
                }
              }
            });
  }

  /** Picks, for each state of the level below, the row of the state that an arrival leads to. */
  private DMatrixRMaj entered(int jobs, DMatrixRMaj sojourns) {
    int[] rows =
        spreadsAt(jobs - 1).keySet().stream()
            .mapToInt(spread -> numberOf(jobs, jobs > servers ? spread : moved(spread, -1, 0)))
            .toArray();
    return CommonOps_DDRM.extract(
        sojourns, rows, rows.length, IntStream.range(0, size(jobs)).toArray(), size(jobs), null);
  }

  private Map<List<Integer>, Integer> spreadsAt(int jobs) {
    return spreads.get(Math.min(jobs, servers));
  }

  private int size(int jobs) {
    return spreadsAt(jobs).size();
  }

  private int numberOf(int jobs, List<Integer> spread) {
    return Objects.requireNonNull(spreadsAt(jobs).get(spread));
  }

  /** Moves a job between phases, of which -1 is outside. */
  private static List<Integer> moved(List<Integer> spread, int from, int to) {
    List<Integer> next = new ArrayList<>(spread);
    if (from >= 0) {
      next.set(from, next.get(from) - 1);
    }
    if (to >= 0) {
      next.set(to, next.get(to) + 1);
    }
    return next;
  }
}
