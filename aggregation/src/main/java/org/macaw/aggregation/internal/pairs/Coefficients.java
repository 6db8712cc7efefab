package org.macaw.aggregation.internal.pairs;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;

/**
 * The partitions of all submodels, solved once. Their balance equations are linear in the in-flows,
 * so these numbers are all that the iteration needs. Indexes are client classes.
 */
final class Coefficients {
  private final List<ClientClass> classes;
  private final double[] serviceTime;
  private final double[][] remainingTimes;
  private final double[][] own;
  private final double[] ownTotal;
  private final Encounter[][] encounters;
  private final double[][] thinkingTotal;
  private final double[][][] bothThinking;

  Coefficients(List<ClientClass> classes, Monitor monitor) {
    this.classes = classes;
    int size = classes.size();
    checkMemory(size);
    serviceTime = new double[size];
    remainingTimes = new double[size][];
    own = new double[size][];
    ownTotal = new double[size];
    encounters = new Encounter[size][size];
    thinkingTotal = new double[size][size];
    bothThinking = new double[size][size][];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        // Symmetric, so the two orders of a pair share one array.
        bothThinking[i][j] = new double[size];
        bothThinking[j][i] = bothThinking[i][j];
      }
    }
    for (int k = 0; k < size; k++) {
      solveTagged(k);
      solveUntagged(k, monitor);
    }
  }

  private static void checkMemory(int size) {
    double bytes = Double.BYTES * Math.pow(size, 3) / 2;
    if (bytes > Runtime.getRuntime().maxMemory() / 2.0) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          String.format(
              Locale.ROOT,
              "mac-pairs needs %.0f MB for %d classes, over half of the memory at hand; merge similar classes or give Java more memory",
              bytes / 1e6,
              size));
    }
  }

  private void solveTagged(int j) {
    ClientClass holder = classes.get(j);
    SubmodelPartition partition = holder.submodel().tagged();
    serviceTime[j] = StatUtils.sum(holder.service().stageTimes());
    remainingTimes[j] = holder.service().remainingTimes();
    own[j] =
        Encounter.withOwnService(
            partition, new SubmodelPartition.Rates(holder.service(), 0, requestRate(j)));
    ownTotal[j] = StatUtils.sum(own[j]);
    for (int i = 0; i < size(); i++) {
      encounters[i][j] =
          Encounter.of(
              partition,
              new SubmodelPartition.Rates(holder.service(), requestRate(i), requestRate(j)));
      thinkingTotal[i][j] = StatUtils.sum(encounters[i][j].thinking());
    }
  }

  /**
   * Independence (equation 14) gives the probability that both tagged clients think in the entry
   * stages. That fixes the unknown in-flow, and the balance equations give the later stages.
   */
  private void solveUntagged(int k, Monitor monitor) {
    PhaseTypeService service = classes.get(k).service();
    if (service.size() == 0) {
      return;
    }
    SubmodelPartition partition = classes.get(k).submodel().untagged();
    int[] both = partition.where(state -> state.queue().isEmpty());
    int[] bothAtEntry =
        partition.where(state -> state.queue().isEmpty() && service.entry()[state.stage()] > 0);
    double[] stageTimes = service.stageTimes();
    double atEntry =
        IntStream.range(0, service.size())
            .filter(s -> service.entry()[s] > 0)
            .mapToDouble(s -> stageTimes[s])
            .sum();
    for (int i = 0; i < size(); i++) {
      monitor.progress("partitions", ((long) k * size() + i) * size());
      for (int j = 0; j <= i; j++) {
        double[] times =
            partition.sojourns(
                List.of(), new SubmodelPartition.Rates(service, requestRate(i), requestRate(j)));
        double independent =
            encounters[i][k].thinkingAtEntry() * encounters[j][k].thinkingAtEntry() / atEntry;
        bothThinking[i][j][k] = independent * sum(times, both) / sum(times, bothAtEntry);
      }
    }
  }

  private static double sum(double[] values, int[] indexes) {
    double sum = 0;
    for (int index : indexes) {
      sum += values[index];
    }
    return sum;
  }

  List<ClientClass> classes() {
    return classes;
  }

  int size() {
    return classes.size();
  }

  double requestRate(int i) {
    return classes.get(i).requestRate();
  }

  /** Returns how many members of class j there are besides one client of class i. */
  int others(int i, int j) {
    return classes.get(j).members() - (i == j ? 1 : 0);
  }

  /** Returns the mean time that the server works on one request. */
  double serviceTime(int j) {
    return serviceTime[j];
  }

  /** Returns the mean time from each stage of a service to its end. */
  double[] remainingTimes(int j) {
    return remainingTimes[j];
  }

  /** Returns the mean time that a client thinks in each stage of its own service. */
  double[] thinkingInOwnStages(int i) {
    return own[i];
  }

  double thinkingInOwnService(int i) {
    return ownTotal[i];
  }

  Encounter encounter(int i, int j) {
    return encounters[i][j];
  }

  /** Returns how long i goes on thinking in a service for j that starts while it thinks. */
  double thinking(int i, int j) {
    return thinkingTotal[i][j];
  }

  /**
   * Returns, for each class k, how long i and j both think in a service for k, per unit of the
   * product of the probabilities that each is thinking when it starts.
   */
  double[] bothThinking(int i, int j) {
    return bothThinking[i][j];
  }
}
