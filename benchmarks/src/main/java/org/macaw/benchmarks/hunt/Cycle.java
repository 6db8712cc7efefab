package org.macaw.benchmarks.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.macaw.benchmarks.hunt.Pool.Request;
import org.macaw.benchmarks.random.Draws;

/** Writes an automaton that starts {@code idle}, takes some steps in order and starts again. */
final class Cycle {
  private final Draws draws;
  private final String argument;
  private final List<BiFunction<String, String, List<String>>> steps = new ArrayList<>();

  /** Takes what every state but the first carries, such as {@code (c)}. */
  Cycle(Draws draws, String argument) {
    this.draws = draws;
    this.argument = argument;
  }

  /** Returns the state in which the next step starts. */
  String state() {
    return "s" + steps.size();
  }

  void add(String clauses) {
    steps.add((from, to) -> List.of(from + " -> " + to + " : " + clauses));
  }

  /** Adds a call or a send. At a full queue the request either waits or is lost. */
  void add(Request request) {
    Pool target = request.target();
    String waiting = "w" + steps.size() + argument;
    String sender = target.replies ? "self" : Integer.toString(draws.whole(1, 2));
    String put = " : put" + target.number + "(" + sender + ")!";
    boolean lost = target.capacity > 0 && draws.chance(0.5);
    String patience = " after " + Draws.round(draws.logUniform(0.5, 5) * target.work);
    steps.add(
        (from, to) -> {
          String next = request.repeats() ? from : to;
          String start = from + " -> " + (target.replies ? waiting : next) + put;
          List<String> lines = new ArrayList<>();
          if (request.chance() < 1) {
            lines.add(start + " weight " + request.chance());
            lines.add(from + " -> " + to + " : weight " + Draws.round(1 - request.chance()));
          } else {
            lines.addAll(
                lost ? List.of(start + " priority 1", from + " -> " + to) : List.of(start));
          }
          if (target.replies) {
            lines.add(waiting + " -> " + next + " : reply" + target.number + "(self)?");
          }
          if (target.replies && target.timesOut) {
            lines.add(waiting + " -> " + to + " : quit" + target.number + "(self)!" + patience);
          }
          return lines;
        });
  }

  String text(String header) {
    StringBuilder text = new StringBuilder("automaton " + header + " {\n");
    for (int i = 0; i < steps.size(); i++) {
      for (String line : steps.get(i).apply(name(i), name(i + 1))) {
        text.append("  ").append(line).append('\n');
      }
    }
    return text.append('}').toString();
  }

  private String name(int step) {
    return step % steps.size() == 0 ? "idle" : "s" + step + argument;
  }
}
