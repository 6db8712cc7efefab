package org.macaw.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.macaw.automata.internal.model.Coxian;

/**
 * A random closed network of three stations, the last two in a subnet with a limit, solved with
 * every job listed in order. Its extended form may be open, and has priorities, capacities and
 * class switching. It shares no code with the lowering but the Coxian fit.
 */
final class ListedNetwork {
  static final int STATIONS = 3;
  static final int CLASSES = 2;

  /** A job that waits outside has the station that it is bound for in place of a phase. */
  private record Job(int jobClass, int phase, boolean started) {
    Job(int jobClass, int phase) {
      this(jobClass, phase, false);
    }
  }

  /** The list of the jobs that wait for the subnet. */
  private static final int GATE = STATIONS;

  /** The list of the blocked jobs, oldest first. Each has its {@link #move} in place of a phase. */
  private static final int BLOCKED = STATIONS + 1;

  /** A job with the phase of the next arrival. */
  private static final int SOURCE = STATIONS + 2;

  private static final int EXIT = STATIONS;
  private static final int UNLIMITED = 99;
  private static final double ARRIVAL_RATE = 1.5;

  private final int[] population = new int[CLASSES];
  private final int[] servers = new int[STATIONS];
  private final String[] discipline = new String[STATIONS];
  private final double[][] time = new double[STATIONS][CLASSES];
  private final double[] scv = new double[STATIONS];
  private final double[][][] route = new double[CLASSES][STATIONS][];
  private int limit;
  private final int[] capacity = {UNLIMITED, UNLIMITED, UNLIMITED};
  private final boolean[] blocks = new boolean[STATIONS];
  private final boolean[] preempts = new boolean[STATIONS];
  private final int[][] priority = new int[STATIONS][CLASSES];
  private final boolean[][][] switches = new boolean[CLASSES][STATIONS][STATIONS + 1];
  private boolean open;
  private double arrivalScv = 1;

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

  static ListedNetwork extended(long seed) {
    ListedNetwork network = new ListedNetwork(seed);
    network.extend(new Random(~seed));
    return network;
  }

  private void extend(Random random) {
    open = random.nextInt(3) == 0;
    arrivalScv = open ? List.of(1.0, 0.5, 4.0).get(random.nextInt(3)) : 1;
    limit = open || random.nextBoolean() ? UNLIMITED : limit;
    for (int s = 0; s < STATIONS; s++) {
      blocks[s] = random.nextBoolean() && (s != 1 || limit == UNLIMITED);
      if (open || blocks[s]) {
        capacity[s] =
            s > 0 ? 1 + random.nextInt(open ? 3 - s : 2) : open ? 2 : population[0] + population[1];
      }
      priority[s][random.nextInt(CLASSES)] = random.nextInt(3);
      preempts[s] = !discipline[s].equals("fifo") || random.nextBoolean();
      for (int c = 0; c < CLASSES; c++) {
        double[] weights = Arrays.copyOf(route[c][s], STATIONS + 1);
        weights[EXIT] = open ? 0.4 : 0;
        weights[2] = s == 0 && limit < UNLIMITED ? 0 : weights[2];
        route[c][s] = Arrays.stream(weights).map(w -> w / Arrays.stream(weights).sum()).toArray();
        for (int to = 0; to < STATIONS; to++) {
          switches[c][s][to] = random.nextInt(3) == 0;
        }
      }
    }
  }

  String text() {
    StringBuilder text =
        new StringBuilder(limit < UNLIMITED ? "subnet N : S1, S2 limit " + limit + "\n" : "");
    for (int c = 0; c < CLASSES; c++) {
      String jobs =
          !open
              ? String.valueOf(population[c])
              : c == 0 ? "rate " + ARRIVAL_RATE + " scv " + arrivalScv : "rate 0";
      text.append("class C%s : %s at S0\n".formatted(c, jobs));
    }
    for (int s = 0; s < STATIONS; s++) {
      text.append(
              "station S%s : %s servers %s scv %s time %s"
                  .formatted(s, discipline[s], servers[s], scv[s], Arrays.toString(time[s])))
          .append(capacity[s] < UNLIMITED ? " capacity " + capacity[s] : "")
          .append(blocks[s] ? " block" : "")
          .append(
              priority[s][0] == priority[s][1]
                  ? ""
                  : " priority " + Arrays.toString(priority[s]) + (preempts[s] ? " preempt" : ""))
          .append("\n");
      for (int c = 0; c < CLASSES; c++) {
        StringJoiner targets = new StringJoiner(", ", "route C%s : S%s -> ".formatted(c, s), "\n");
        for (int to = 0; to < route[c][s].length; to++) {
          if (route[c][s][to] > 0) {
            targets.add(
                (to == EXIT ? "exit " : "S" + to + " ")
                    + route[c][s][to]
                    + (switches[c][s][to] ? " as C" + (1 - c) : ""));
          }
        }
        text.append(targets);
      }
    }
    return text.toString();
  }

  /**
   * Returns the mean jobs by station and class, at a time or, if that is infinite, in the long run.
   */
  double[][] counts(double at) {
    List<List<Job>> start = copy(Collections.nCopies(SOURCE + 1, List.of()));
    start.get(SOURCE).add(new Job(0, 0));
    for (int c = 0; c < CLASSES && !open; c++) {
      start.get(0).addAll(Collections.nCopies(population[c], new Job(c, 0)));
    }
    proceed(start);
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
    double[] probabilities = follow(states.size(), edges, at);
    double[][] counts = new double[STATIONS][CLASSES];
    for (int i = 0; i < states.size(); i++) {
      for (int s = 0; s < STATIONS; s++) {
        for (Job job : states.get(i).get(s)) {
          counts[s][job.jobClass()] += probabilities[i];
        }
      }
      for (Job job : states.get(i).get(BLOCKED)) {
        counts[job.phase() / STATIONS][job.jobClass()] += probabilities[i];
      }
    }
    return counts;
  }

  /** Follows the chain in steps shorter than any state's stay, until nothing moves. */
  private static double[] follow(int size, List<double[]> edges, double at) {
    double pace = 28;
    double[] now = new double[size];
    double[] then = new double[size];
    now[0] = 1;
    double poisson = Math.exp(-pace * at);
    double change = 1;
    for (int step = 1; Double.isFinite(at) ? step < 3 * pace * at : change > 1e-13; step++) {
      double[] next = now.clone();
      for (double[] edge : edges) {
        double flow = now[(int) edge[0]] * edge[2] / pace;
        next[(int) edge[0]] -= flow;
        next[(int) edge[1]] += flow;
      }
      change = 0;
      for (int i = 0; i < size; i++) {
        change += Math.abs(next[i] - now[i]);
        then[i] += poisson * now[i];
      }
      poisson *= pace * at / step;
      now = next;
    }
    return Double.isFinite(at) ? then : now;
  }

  private Map<List<List<Job>>, Double> moves(List<List<Job>> state) {
    Map<List<List<Job>>, Double> moves = new LinkedHashMap<>();
    for (int s = 0; s < STATIONS; s++) {
      for (int i = 0; i < state.get(s).size(); i++) {
        Job job = state.get(s).get(i);
        double rate =
            speed(state, s, i) * Coxian.rate(scv[s], job.phase()) / time[s][job.jobClass()];
        double ending = Coxian.ending(scv[s], job.phase());
        if (rate > 0 && ending < 1) {
          List<List<Job>> next = copy(state);
          next.get(s).set(i, new Job(job.jobClass(), job.phase() + 1, job.started()));
          moves.merge(next, rate * (1 - ending), Double::sum);
        }
        double[] onward = route[job.jobClass()][s];
        for (int to = 0; to < onward.length; to++) {
          if (rate * ending * onward[to] > 0) {
            moves.merge(moved(state, s, i, to), rate * ending * onward[to], Double::sum);
          }
        }
      }
    }
    if (open) {
      addArrivals(state, moves);
    }
    return moves;
  }

  private void addArrivals(List<List<Job>> state, Map<List<List<Job>>, Double> moves) {
    int phase = state.get(SOURCE).get(0).phase();
    double rate = ARRIVAL_RATE * Coxian.rate(arrivalScv, phase);
    double ending = Coxian.ending(arrivalScv, phase);
    List<List<Job>> arrived = copy(state);
    arrived.get(SOURCE).set(0, new Job(0, 0));
    if (!full(state, 0)) {
      arrived.get(0).add(new Job(0, 0));
    }
    moves.merge(proceed(arrived), rate * ending, Double::sum);
    if (ending < 1) {
      List<List<Job>> later = copy(state);
      later.get(SOURCE).set(0, new Job(0, phase + 1));
      moves.merge(later, rate * (1 - ending), Double::sum);
    }
  }

  private double speed(List<List<Job>> state, int s, int position) {
    List<Job> jobs = state.get(s);
    if (keepsServing(s)) {
      return jobs.get(position).started() ? 1 : 0;
    }
    int own = priority[s][jobs.get(position).jobClass()];
    long left =
        servers[s]
            - held(state, s)
            - jobs.stream().filter(job -> priority[s][job.jobClass()] > own).count();
    ToLongFunction<List<Job>> peers =
        some -> some.stream().filter(job -> priority[s][job.jobClass()] == own).count();
    return switch (discipline[s]) {
      case "fifo" -> peers.applyAsLong(jobs.subList(0, position)) < left ? 1 : 0;
      case "lifo" -> peers.applyAsLong(jobs.subList(position + 1, jobs.size())) < left ? 1 : 0;
      default -> Math.min(1, Math.max(0.0, left) / peers.applyAsLong(jobs));
    };
  }

  private boolean keepsServing(int s) {
    return discipline[s].equals("fifo") && !preempts[s];
  }

  private static long held(List<List<Job>> state, int s) {
    return state.get(BLOCKED).stream().filter(job -> job.phase() / STATIONS == s).count();
  }

  private static long present(List<List<Job>> state, int s) {
    return state.get(s).size() + held(state, s);
  }

  private boolean full(List<List<Job>> state, int s) {
    return present(state, s) >= capacity[s];
  }

  private static int move(int from, int to) {
    return from * STATIONS + to;
  }

  private List<List<Job>> moved(List<List<Job>> state, int from, int position, int to) {
    List<List<Job>> next = copy(state);
    int jobClass = next.get(from).remove(position).jobClass();
    if (from == 0 && to > 0 && limit < UNLIMITED) {
      next.get(GATE).add(new Job(classAfter(jobClass, from, to), to));
    } else if (to != EXIT && !full(next, to)) {
      next.get(to).add(new Job(classAfter(jobClass, from, to), 0));
    } else if (to != EXIT && blocks[to]) {
      next.get(BLOCKED).add(new Job(jobClass, move(from, to)));
    }
    return proceed(next);
  }

  private int classAfter(int jobClass, int from, int to) {
    return switches[jobClass][from][to] ? 1 - jobClass : jobClass;
  }

  /** Takes all the steps that need no time. */
  private List<List<Job>> proceed(List<List<Job>> state) {
    for (int i = 0; i < state.get(BLOCKED).size(); i++) {
      Job job = state.get(BLOCKED).get(i);
      int to = job.phase() % STATIONS;
      if (!full(state, to)) {
        state.get(BLOCKED).remove(i);
        state.get(to).add(new Job(classAfter(job.jobClass(), job.phase() / STATIONS, to), 0));
        return proceed(state);
      }
    }
    if (!state.get(GATE).isEmpty() && present(state, 1) + present(state, 2) < limit) {
      Job admitted = state.get(GATE).remove(0);
      state.get(admitted.phase()).add(new Job(admitted.jobClass(), 0));
    }
    for (int s = 0; s < STATIONS; s++) {
      int[] ranks = priority[s];
      List<Job> jobs = state.get(s);
      jobs.sort(
          Comparator.comparing((Job job) -> !job.started())
              .thenComparing(job -> -ranks[job.jobClass()]));
      for (int i = 0;
          keepsServing(s) && i < Math.min(jobs.size(), servers[s] - held(state, s));
          i++) {
        jobs.set(i, new Job(jobs.get(i).jobClass(), jobs.get(i).phase(), true));
      }
    }
    return state;
  }

  private static List<List<Job>> copy(List<List<Job>> state) {
    return state.stream().<List<Job>>map(ArrayList::new).toList();
  }
}
