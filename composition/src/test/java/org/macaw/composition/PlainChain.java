package org.macaw.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.PlainInterpreter.Jump;
import org.macaw.composition.PlainInterpreter.World;

/** The chain of the {@link PlainInterpreter}, solved by repeated multiplication. */
final class PlainChain {
  private static final double NEGLIGIBLE = 1e-14;
  private static final int MOST_STEPS = 5_000;

  private final CheckedModel model;
  private final PlainInterpreter interpreter;
  private final List<World> worlds = new ArrayList<>();
  private final Map<World, Integer> numbers = new HashMap<>();
  private final List<List<Jump>> jumps = new ArrayList<>();
  private final List<int[]> targets = new ArrayList<>();
  private final List<Integer> vanishing = new ArrayList<>();
  private double fastest = 1;

  /** What reaches any other state is dropped. */
  private IntPredicate followed = state -> true;

  private PlainChain(CheckedModel model) {
    this.model = model;
    interpreter = new PlainInterpreter(model.components());
  }

  /** Lists the states, vanishing ones too, unless they are too many. */
  static Optional<PlainChain> of(CheckedModel model, int mostStates) {
    PlainChain chain = new PlainChain(model);
    chain.number(chain.interpreter.start());
    for (int s = 0; s < chain.worlds.size(); s++) {
      if (chain.worlds.size() > mostStates) {
        return Optional.empty();
      }
      List<Jump> out = chain.interpreter.jumps(chain.worlds.get(s));
      chain.jumps.add(out);
      chain.targets.add(out.stream().mapToInt(jump -> chain.number(jump.target())).toArray());
      if (out.stream().anyMatch(Jump::instant)) {
        chain.vanishing.add(s);
      } else {
        chain.fastest = Math.max(chain.fastest, 1.1 * total(out));
      }
    }
    chain.settle(IntStream.range(0, chain.states()).mapToDouble(s -> 1).toArray());
    return Optional.of(chain);
  }

  int states() {
    return worlds.size();
  }

  /** Returns the measures at a time, by uniformisation. */
  double[] at(double time) {
    return measures(after(start(), time));
  }

  private double[] after(double[] first, double time) {
    double[] now = first;
    double[] sum = new double[now.length];
    double poisson = Math.exp(-fastest * time);
    for (int n = 1; n < fastest * time + 1 || poisson > NEGLIGIBLE; n++) {
      for (int s = 0; s < now.length; s++) {
        sum[s] += poisson * now[s];
      }
      now = step(now);
      poisson *= fastest * time / n;
    }
    return sum;
  }

  /** Returns the measures in the long run, unless the chain is slow to get there. */
  Optional<double[]> longRun() {
    return settled().map(this::measures);
  }

  /**
   * Returns the share of the stays in some states that last longer than a time, or NaN if there are
   * none.
   */
  Optional<Double> longerStays(int automaton, Set<Integer> states, double time) {
    return settled().map(chances -> longerStays(automaton, states, time, chances));
  }

  private double longerStays(int automaton, Set<Integer> states, double time, double[] chances) {
    double[] passed = passed(chances);
    double all = 0;
    double longer = 0;
    for (PlainInterpreter.Member member : worlds.get(0).members()) {
      if (member.self().automaton() == automaton) {
        followed =
            s -> states.contains(worlds.get(s).members().get(member.self().member()).state());
        double[] begun = new double[states()];
        for (int s = 0; s < begun.length; s++) {
          for (int j = 0; j < jumps.get(s).size() && !followed.test(s); j++) {
            Jump jump = jumps.get(s).get(j);
            int target = targets.get(s)[j];
            begun[target] +=
                followed.test(target)
                    ? (jump.instant() ? passed[s] : chances[s]) * jump.amount()
                    : 0;
          }
        }
        all += Arrays.stream(begun).sum();
        settle(begun);
        longer += Arrays.stream(after(begun, time)).sum();
      }
    }
    followed = state -> true;
    return all < 1e-6 ? Double.NaN : longer / all;
  }

  private Optional<double[]> settled() {
    double[] now = start();
    for (int n = 0; n < MOST_STEPS; n++) {
      double[] last = now;
      double[] next = step(last);
      if (IntStream.range(0, now.length).allMatch(s -> Math.abs(next[s] - last[s]) < 1e-13)) {
        return Optional.of(next);
      }
      now = next;
    }
    return Optional.empty();
  }

  private int number(World world) {
    if (numbers.putIfAbsent(world, worlds.size()) == null) {
      worlds.add(world);
    }
    return numbers.getOrDefault(world, -1);
  }

  private double[] start() {
    double[] mass = new double[states()];
    mass[0] = 1;
    settle(mass);
    return mass;
  }

  private double[] step(double[] now) {
    double[] next = now.clone();
    for (int s = 0; s < now.length; s++) {
      send(s, now[s] / fastest, next);
    }
    settle(next);
    return next;
  }

  private void send(int s, double scale, double[] mass) {
    for (int j = 0; j < jumps.get(s).size(); j++) {
      double flow = scale * jumps.get(s).get(j).amount();
      mass[s] -= flow;
      mass[targets.get(s)[j]] += followed.test(targets.get(s)[j]) ? flow : 0;
    }
  }

  /** Drains the vanishing states, and returns what passed through each, per unit of weight. */
  private double[] settle(double[] mass) {
    double[] passed = new double[mass.length];
    for (int n = 0; vanishing.stream().anyMatch(s -> mass[s] > NEGLIGIBLE * NEGLIGIBLE); n++) {
      if (n == MOST_STEPS) {
        throw new PlainInterpreter.Violation("time stands still");
      }
      for (int s : vanishing) {
        double scale = mass[s] / total(jumps.get(s));
        passed[s] += scale;
        send(s, scale, mass);
      }
    }
    return passed;
  }

  private double[] passed(double[] chances) {
    double[] flows = new double[chances.length];
    IntStream.range(0, chances.length).forEach(s -> send(s, chances[s], flows));
    return settle(flows);
  }

  private double[] measures(double[] chances) {
    double[] passed = passed(chances);
    List<Statistic> statistics = model.measures().statistics();
    double[] values = new double[statistics.size()];
    for (int i = 0; i < values.length; i++) {
      if (statistics.get(i) instanceof Statistic.Mean mean) {
        values[i] = moment(chances, mean.of(), 1);
      } else if (statistics.get(i) instanceof Statistic.Variance spread) {
        values[i] = moment(chances, spread.of(), 2) - Math.pow(moment(chances, spread.of(), 1), 2);
      } else if (statistics.get(i) instanceof Statistic.Rate rate) {
        for (int s = 0; s < chances.length; s++) {
          for (Jump jump : jumps.get(s)) {
            if (jump.event() == rate.event()
                && interpreter.selects(
                    rate.selector(), jump.first(), worlds.get(s), List.of(), List.of())) {
              values[i] += (jump.instant() ? passed[s] : chances[s]) * jump.amount();
            }
          }
        }
      }
    }
    return MeasureEvaluator.values(model.measures(), values);
  }

  private double moment(double[] chances, Expression of, int power) {
    return IntStream.range(0, chances.length)
        .mapToDouble(
            s ->
                chances[s]
                    * Math.pow(interpreter.value(of, worlds.get(s), List.of(), List.of()), power))
        .sum();
  }

  private static double total(List<Jump> out) {
    return out.stream().mapToDouble(Jump::amount).sum();
  }
}
