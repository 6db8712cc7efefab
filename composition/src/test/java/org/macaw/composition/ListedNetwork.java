package org.macaw.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.macaw.automata.internal.model.Coxian;

/**
 * A random closed network of three stations, the last two in a subnet with a limit, solved with
 * every job listed in order. It shares no code with the lowering but the Coxian fit.
 */
final class ListedNetwork {
  static final int STATIONS = 3;
  static final int CLASSES = 2;

  /** A job that waits outside has the station that it is bound for in place of a phase. */
  private record Job(int jobClass, int phase) {}

  private final int[] population = new int[CLASSES];
  private final int[] servers = new int[STATIONS];
  private final String[] discipline = new String[STATIONS];
  private final double[][] time = new double[STATIONS][CLASSES];
  private final double[] scv = new double[STATIONS];
  private final double[][][] route = new double[CLASSES][STATIONS][];
  private final int limit;

  ListedNetwork(long seed) {
    Random random = new Random(seed);
    population[0] = 2 + random.nextInt(2);
    population[1] = random.nextInt(2);
    limit = 1 + random.nextInt(3);
    for (int s = 0; s < STATIONS; s++) {
      servers[s] = 1 + random.nextInt(2);
      discipline[s] = List.of("fifo", "ps", "lifo").get(random.nextInt(3));
      scv[s] = List.of(1.0, 1.0, 0.6, 3.0).get(random.nextInt(4));
      for (int c = 0; c < CLASSES; c++) {
        time[s][c] = random.nextDouble(0.5, 2);
        double[] weights = random.doubles(STATIONS, 0.2, 1).toArray();
        route[c][s] = Arrays.stream(weights).map(w -> w / Arrays.stream(weights).sum()).toArray();
      }
    }
  }

  String text() {
    StringBuilder text = new StringBuilder("subnet N : S1, S2 limit " + limit + "\n");
    for (int c = 0; c < CLASSES; c++) {
      text.append("class C%s : %s at S0\n".formatted(c, population[c]));
    }
    for (int s = 0; s < STATIONS; s++) {
      text.append(
          "station S%s : %s servers %s scv %s time %s\n"
              .formatted(s, discipline[s], servers[s], scv[s], Arrays.toString(time[s])));
      for (int c = 0; c < CLASSES; c++) {
        text.append(
            "route C%s : S%s -> S0 %s, S1 %s, S2 %s\n"
                .formatted(c, s, route[c][s][0], route[c][s][1], route[c][s][2]));
      }
    }
    return text.toString();
  }

  /** Returns the mean jobs by station and class. */
  double[][] counts() {
    List<List<Job>> start = copy(Collections.nCopies(STATIONS + 1, List.of()));
    for (int c = 0; c < CLASSES; c++) {
      start.get(0).addAll(Collections.nCopies(population[c], new Job(c, 0)));
    }
    List<List<List<Job>>> states = new ArrayList<>(List.of(start));
    Map<List<List<Job>>, Integer> numbers = new HashMap<>(Map.of(start, 0));
    List<double[]> edges = new ArrayList<>();
    for (int from = 0; from < states.size(); from++) {
      for (Map.Entry<List<List<Job>>, Double> move : moves(states.get(from)).entrySet()) {
        if (numbers.putIfAbsent(move.getKey(), states.size()) == null) {
          states.add(move.getKey());
        }
        edges.add(
            new double[] {
              from, Objects.requireNonNull(numbers.get(move.getKey())), move.getValue()
            });
      }
    }
    double[] probabilities = settle(states.size(), edges);
    double[][] counts = new double[STATIONS][CLASSES];
    for (int i = 0; i < states.size(); i++) {
      for (int s = 0; s < STATIONS; s++) {
        for (Job job : states.get(i).get(s)) {
          counts[s][job.jobClass()] += probabilities[i];
        }
      }
    }
    return counts;
  }

  /** Follows the chain in steps shorter than any state's stay, until nothing moves. */
  private static double[] settle(int size, List<double[]> edges) {
    double[] now = new double[size];
    now[0] = 1;
    for (double change = 1; change > 1e-13; ) {
      double[] next = now.clone();
      for (double[] edge : edges) {
        double flow = now[(int) edge[0]] * edge[2] / 17;
        next[(int) edge[0]] -= flow;
        next[(int) edge[1]] += flow;
      }
      change = 0;
      for (int i = 0; i < size; i++) {
        change += Math.abs(next[i] - now[i]);
      }
      now = next;
    }
    return now;
  }

  private Map<List<List<Job>>, Double> moves(List<List<Job>> state) {
    Map<List<List<Job>>, Double> moves = new LinkedHashMap<>();
    for (int s = 0; s < STATIONS; s++) {
      for (int i = 0; i < state.get(s).size(); i++) {
        Job job = state.get(s).get(i);
        double rate =
            speed(s, i, state.get(s).size())
                * Coxian.rate(scv[s], job.phase())
                / time[s][job.jobClass()];
        double ending = Coxian.ending(scv[s], job.phase());
        if (rate > 0 && ending < 1) {
          List<List<Job>> next = copy(state);
          next.get(s).set(i, new Job(job.jobClass(), job.phase() + 1));
          moves.merge(next, rate * (1 - ending), Double::sum);
        }
        for (int to = 0; rate > 0 && to < STATIONS; to++) {
          moves.merge(
              moved(state, s, i, to), rate * ending * route[job.jobClass()][s][to], Double::sum);
        }
      }
    }
    return moves;
  }

  private double speed(int station, int position, int jobs) {
    return switch (discipline[station]) {
      case "fifo" -> position < servers[station] ? 1 : 0;
      case "lifo" -> position >= jobs - servers[station] ? 1 : 0;
      default -> Math.min(1, (double) servers[station] / jobs);
    };
  }

  private List<List<Job>> moved(List<List<Job>> state, int from, int position, int to) {
    List<List<Job>> next = copy(state);
    int jobClass = next.get(from).remove(position).jobClass();
    boolean enters = from == 0 && to > 0;
    next.get(enters ? STATIONS : to).add(new Job(jobClass, enters ? to : 0));
    if (!next.get(STATIONS).isEmpty() && next.get(1).size() + next.get(2).size() < limit) {
      Job admitted = next.get(STATIONS).remove(0);
      next.get(admitted.phase()).add(new Job(admitted.jobClass(), 0));
    }
    return next;
  }

  private static List<List<Job>> copy(List<List<Job>> state) {
    return state.stream().<List<Job>>map(ArrayList::new).toList();
  }
}
