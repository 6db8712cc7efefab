package org.macaw.examples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The early-reply server's chain, written out client by client without any of Macaw's rules. */
final class ServerChain {
  /** The line starts with the client being served; if {@code late}, it has had its reply. */
  private record State(List<Integer> line, boolean late) {}

  private record Move(int from, int to, double rate) {}

  private final List<State> states = new ArrayList<>();
  private final Map<State, Integer> numbers = new HashMap<>();
  private final List<Move> moves = new ArrayList<>();
  private final double[] first;
  private final double[] probabilities;

  ServerChain(double[] think, double[] first, double[] second) {
    this.first = first;
    number(new State(List.of(), false));
    for (int from = 0; from < states.size(); from++) {
      explore(from, think, second);
    }
    probabilities = powerIteration();
  }

  double throughput(int client) {
    return mean(
        state -> !state.late() && state.line().indexOf(client) == 0 ? 1 / first[client] : 0);
  }

  double waitOf(int client) {
    return mean(state -> state.line().lastIndexOf(client) > 0 ? 1 : 0) / throughput(client);
  }

  double utilization() {
    return mean(state -> state.line().isEmpty() ? 0 : 1);
  }

  private void explore(int from, double[] think, double[] second) {
    State state = states.get(from);
    List<Integer> line = state.line();
    for (int client = 0; client < think.length; client++) {
      if (line.lastIndexOf(client) < (state.late() ? 1 : 0)) {
        List<Integer> longer = new ArrayList<>(line);
        longer.add(client);
        moves.add(new Move(from, number(new State(longer, state.late())), 1 / think[client]));
      }
    }
    if (!line.isEmpty()) {
      int served = line.get(0);
      boolean done = state.late() || second[served] == 0;
      State next = done ? new State(line.subList(1, line.size()), false) : new State(line, true);
      moves.add(new Move(from, number(next), 1 / (state.late() ? second : first)[served]));
    }
  }

  private int number(State state) {
    if (numbers.putIfAbsent(state, states.size()) == null) {
      states.add(state);
    }
    return numbers.get(state);
  }

  private double[] powerIteration() {
    double[] leaving = new double[states.size()];
    moves.forEach(move -> leaving[move.from()] += move.rate());
    double step = 0.9 / Arrays.stream(leaving).max().orElseThrow();
    double[] now = new double[states.size()];
    now[0] = 1;
    for (int i = 0; i < 20_000; i++) {
      double[] next = now.clone();
      for (Move move : moves) {
        double flow = now[move.from()] * move.rate() * step;
        next[move.from()] -= flow;
        next[move.to()] += flow;
      }
      now = next;
    }
    return now;
  }

  private double mean(ToDoubleFunction<State> reward) {
    return IntStream.range(0, states.size())
        .mapToDouble(i -> probabilities[i] * reward.applyAsDouble(states.get(i)))
        .sum();
  }
}
