package org.macaw.benchmarks.hunt;

import static java.util.stream.Collectors.joining;
import static org.macaw.benchmarks.random.Draws.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.benchmarks.random.Draws;

/**
 * A queueing network with open classes, closed ones or both.
 *
 * <p>Loads below 1 do not make a network stable if several classes can return to earlier stations,
 * so only closed networks and those of one class have such routes. A closed class counts with the
 * flow that its think time allows.
 */
final class RandomNetwork {
  private final Draws draws;
  private final Features features;
  private final List<String> lines = new ArrayList<>();
  private final int classes;
  private final int stations;

  /** The classes before this one are open. */
  private final int firstClosed;

  /** Whether jobs of the first class become jobs of the second, and if closed turn back. */
  private final boolean switches;

  private final int[] servers;
  private final double[][] flows;

  /** The stations from this one on are in a subnet. */
  private final int firstInside;

  /** The one station that blocks, or -1. Two could block each other for ever. */
  private final int blocking;

  private RandomNetwork(Draws draws) {
    this.draws = draws;
    features = new Features(draws);
    boolean closed = draws.chance(0.6);
    classes = closed ? draws.oneOf(List.of(1, 1, 1, 2, 3, 6, 8)) : draws.whole(1, 3);
    firstClosed = closed ? 0 : draws.chance(0.75) ? classes : 1;
    stations = closed ? draws.whole(2, 7) : draws.whole(1, 4);
    servers = IntStream.generate(this::drawServers).limit(stations).toArray();
    flows = new double[classes][stations];
    firstInside = draws.chance(0.35) ? draws.whole(0, stations - 1) : stations;
    switches = classes > 1 && firstClosed != 1 && features.next();
    boolean blocks = firstInside == stations && stations > 1 && !switches && features.next();
    blocking = blocks ? draws.whole(1, stations - 1) : -1;
  }

  static String text(Draws draws) {
    return new RandomNetwork(draws).write();
  }

  private int drawServers() {
    return draws.chance(0.7) ? 1 : draws.chance(0.7) ? draws.whole(2, 4) : draws.whole(5, 60);
  }

  private String write() {
    double[] think = new double[classes];
    int mostJobs = draws.oneOf(classes > 2 ? List.of(3, 10, 20, 40) : List.of(5, 20, 60, 200));
    double switched = 0;
    for (int c = 0; c < classes; c++) {
      double rate = draws.logUniform(0.5, 2);
      int jobs = draws.whole(1 + mostJobs / 4, mostJobs);
      think[c] = round(jobs / rate);
      String start =
          c < firstClosed
              ? "rate " + rate + features.variability(true) + " at S0"
              : jobs + " at Think";
      lines.add("class C" + c + " : " + start);
      String end = c < firstClosed ? "exit" : "Think";
      if (switches && c < 2 && firstClosed == 0) {
        end = "Think as C" + (1 - c);
      } else if (switches && c == 0) {
        end = "S" + (stations - 1) + " as C1";
      }
      double[] entering = new double[stations];
      entering[0] = rate;
      entering[stations - 1] += switched;
      writeRoutes(c, entering, end);
      switched = switches && c == 0 && firstClosed > 0 ? rate : 0;
    }
    if (firstClosed < classes) {
      lines.add("station Think : servers inf time " + Arrays.toString(think));
    }
    int limit = writeSubnets();
    double load = firstClosed == 0 ? draws.uniform(0.5, 1.6) : draws.uniform(0.2, 0.9);
    int busiest = draws.whole(0, stations - 1);
    for (int s = 0; s < stations; s++) {
      writeStation(s, (s == busiest ? load : load * draws.uniform(0.4, 1)) * usable(s, limit));
    }
    lines.add("measure throughput = rate(S0)");
    // A throughput alone is quick to simulate, and lets more approximations reach the precision.
    if (firstClosed > 0 || draws.chance(0.5)) {
      String place = firstInside < stations ? "N" : "S" + busiest;
      lines.add(
          classes > 1 && draws.chance(0.3)
              ? "measure response = mean(count(S0[C0])) / rate(S0[C0])"
              : "measure jobs = mean(count(" + place + "))");
    }
    return String.join("\n", lines) + "\n";
  }

  /** Every station leads to the next, and some also to any other that is allowed. */
  private void writeRoutes(int c, double[] entering, String end) {
    String route = "route C" + c + " : ";
    if (c >= firstClosed) {
      lines.add(route + "Think -> S0");
    }
    boolean returns = classes == 1 || firstClosed == 0;
    double[][] chances = new double[stations][stations + 1];
    for (int s = 0; s < stations; s++) {
      int other = draws.whole(returns ? 0 : s, stations);
      boolean branches = other != s + 1 && !(other == s && s == blocking) && draws.chance(0.5);
      double chance = branches ? draws.whole(1, other > s ? 6 : 3) / 10.0 : 0;
      chances[s][other] += chance;
      chances[s][s + 1] += 1 - chance;
      String next = s + 1 == stations ? end : "S" + (s + 1);
      String branch = other == stations ? end : "S" + other;
      if (branches && firstClosed == 0 && other > s && other < stations && features.next()) {
        String shorter = "count(" + next + ") <= count(" + branch + ")";
        next += " " + shorter + ", " + branch + " not " + shorter;
      } else if (branches) {
        next = target(next, round(1 - chance)) + ", " + target(branch, chance);
      }
      lines.add(route + "S" + s + " -> " + next);
    }
    for (double[] moving = entering; Arrays.stream(moving).sum() > 1e-9; ) {
      double[] moved = new double[stations];
      for (int s = 0; s < stations; s++) {
        flows[c][s] += moving[s];
        for (int t = 0; t < stations; t++) {
          moved[t] += moving[s] * chances[s][t];
        }
      }
      moving = moved;
    }
  }

  /** The probability stands between a station's name and its {@code as}. */
  private static String target(String place, double chance) {
    return place.replaceFirst("^\\w+", "$0 " + chance);
  }

  /** Returns the smallest limit of a subnet. */
  private int writeSubnets() {
    if (firstInside == stations) {
      return Integer.MAX_VALUE;
    }
    int firstInner = draws.chance(0.3) ? draws.whole(firstInside + 1, stations) : stations;
    List<String> outer = new ArrayList<>(names(firstInside, firstInner));
    int limit = Integer.MAX_VALUE;
    if (firstInner < stations) {
      limit = writeSubnet("Inner", names(firstInner, stations));
      outer.add("Inner");
    }
    return Math.min(limit, writeSubnet("N", outer));
  }

  private int writeSubnet(String name, List<String> members) {
    boolean limited = draws.chance(0.8);
    int limit = limited ? (int) draws.logUniform(1, 20) : Integer.MAX_VALUE;
    lines.add(
        "subnet " + name + " : " + String.join(", ", members) + (limited ? " limit " + limit : ""));
    return limit;
  }

  private static List<String> names(int from, int to) {
    return IntStream.range(from, to).mapToObj(s -> "S" + s).toList();
  }

  /** Returns how many of a station's servers can be kept busy for sure. */
  private double usable(int station, int limit) {
    if (station >= firstInside && limit < Integer.MAX_VALUE) {
      int fewest = Arrays.stream(servers, firstInside, stations).min().orElseThrow();
      double share = Math.min(limit, firstClosed == 0 ? limit : fewest);
      return Math.min(servers[station], share / (stations - firstInside));
    }
    return servers[station] / (blocking >= 0 && firstClosed > 0 ? 2.0 : 1.0);
  }

  private void writeStation(int s, double busy) {
    String discipline = draws.oneOf(List.of("fifo", "fifo", "fifo", "ps", "ps", "lifo"));
    boolean fifo = discipline.equals("fifo");
    boolean alike = fifo && !features.next();
    double[] sizes =
        Stream.generate(() -> alike ? 1 : draws.logUniform(0.3, 3))
            .limit(classes)
            .mapToDouble(size -> size)
            .toArray();
    double work = IntStream.range(0, classes).mapToDouble(c -> flows[c][s] * sizes[c]).sum();
    double[] times = Arrays.stream(sizes).map(size -> round(size * busy / work)).toArray();
    StringBuilder line = new StringBuilder("station S" + s + " : " + discipline);
    line.append(" time ").append(Arrays.toString(times));
    line.append(features.variability(!discipline.equals("lifo")));
    if (servers[s] > 1) {
      line.append(" servers ").append(servers[s]);
    } else if (features.next()) {
      line.append(draws.oneOf(List.of(" speed [1, 1.4, 1.6]", " speed sqrt(n)")));
    }
    if (s == blocking || (firstClosed == classes && features.next())) {
      line.append(" capacity ").append(servers[s] + draws.whole(0, 8));
      line.append(s == blocking ? " block" : "");
    }
    if (fifo && classes > 1 && features.next()) {
      line.append(
          Stream.generate(() -> Integer.toString(draws.whole(1, 3)))
              .limit(classes)
              .collect(joining(", ", " priority [", draws.chance(0.5) ? "] preempt" : "]")));
    }
    lines.add(line.toString());
  }
}
