package org.macaw.composition.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.Chain;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.numerics.internal.longrun.LongRun;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.uniformisation.TransientDistribution;

/**
 * Finds the statistics of paths, after Baier, Haverkort, Hermanns and Katoen (2003). No probability
 * is found as one minus another, so each is right relative to itself.
 */
final class PathSolver {
  /** Iteration resolves no probability far below this. */
  private static final double RAREST_END = 1e-200;

  private final Chain chain;
  private final Ingredients ingredients;
  private final Function<Expression, double[]> columns;
  private final Monitor monitor;
  private final Set<String> solvers = new LinkedHashSet<>();
  private long iterations;

  /**
   * Takes a chain that was built for these ingredients, and the value of an expression in each
   * state.
   */
  PathSolver(
      Chain chain,
      Ingredients ingredients,
      Function<Expression, double[]> columns,
      Monitor monitor) {
    this.columns = columns;
    this.chain = chain;
    this.ingredients = ingredients;
    this.monitor = monitor;
  }

  /** Returns the value of a statistic, or NaN if one of its conditions is undefined in a state. */
  double solve(Statistic.Path path, double[] initial) {
    if (path instanceof Statistic.Until || path instanceof Statistic.Globally) {
      return Race.of(path, columns).map(race -> probability(race, initial)).orElse(Double.NaN);
    } else if (path instanceof Statistic.Instant instant) {
      return expected(initial, columns.apply(instant.of()), instant.time(), false);
    } else if (path instanceof Statistic.Cumulative cumulative) {
      double time = cumulative.time();
      return time * expected(initial, column(cumulative.reward()), time, true);
    }
    Statistic.Reaching reaching = (Statistic.Reaching) path;
    return reaching(initial, column(reaching.reward()), columns.apply(reaching.goal()));
  }

  /** Returns the methods used so far, in words for people. */
  List<String> solvers() {
    return List.copyOf(solvers);
  }

  /** Returns the jumps and sweeps so far. */
  long iterations() {
    return iterations;
  }

  private double probability(Race race, double[] initial) {
    BitSet hold = race.hold();
    BitSet goal = race.goal();
    double from = race.from();
    ToDoubleFunction<double[]> onwards =
        start -> race(start, hold, goal, race.to() - from, race.won());
    if (from == 0 || goal.isEmpty()) {
      return onwards.applyAsDouble(initial);
    } else if (hold.cardinality() == chain.rates().states()) {
      return at(chain.rates(), initial, from, onwards);
    }
    AbsorbingChain before = new AbsorbingChain(chain.rates(), initial, hold, new BitSet());
    return at(
        before.rates(), before.start(), from, now -> onwards.applyAsDouble(before.widen(now)));
  }

  private double race(double[] start, BitSet hold, BitSet goal, double time, boolean won) {
    if (time == 0) {
      double sum = 0;
      for (int state = 0; state < start.length; state++) {
        sum += goal.get(state) == won ? start[state] : 0;
      }
      return sum;
    }
    AbsorbingChain race = AbsorbingChain.towards(chain.rates(), start, hold, goal);
    int answer = won ? AbsorbingChain.WON : AbsorbingChain.LOST;
    double decided = race.start()[answer];
    double open = AbsorbingChain.openMass(race.start());
    if (!race.isOpen()) {
      solvers.add("a search of the graph");
      return decided;
    } else if (Double.isFinite(time)) {
      double total = Arrays.stream(race.start()).sum();
      double[] scaled = Arrays.stream(race.start()).map(mass -> mass / total).toArray();
      return total
          * at(
              race.rates(),
              scaled,
              time,
              now -> now[answer] + (won ? 0 : AbsorbingChain.openMass(now)));
    } else if (!race.canBeLost()) {
      solvers.add("a search of the graph");
      return won ? decided + open : 0;
    }
    return decided + open * perRenewal(race, (shares, restartRate) -> shares[answer]);
  }

  private double reaching(double[] initial, double[] rewards, double[] goals) {
    if (Arrays.stream(goals).anyMatch(Double::isNaN)) {
      return Double.NaN;
    }
    BitSet all = new BitSet();
    all.set(0, goals.length);
    AbsorbingChain race = AbsorbingChain.towards(chain.rates(), initial, all, Race.states(goals));
    if (race.canBeLost() || !race.isOpen()) {
      solvers.add("a search of the graph");
      return race.canBeLost() ? Double.POSITIVE_INFINITY : 0;
    }
    double[] earned = race.narrow(rewards);
    double perRun =
        perRenewal(race, (shares, restartRate) -> Ingredients.mean(earned, shares) / restartRate);
    return Double.isFinite(perRun) ? AbsorbingChain.openMass(race.start()) * perRun : Double.NaN;
  }

  private interface Yield {
    /** Returns what the long run yields in the mean time that a restart takes. */
    double of(double[] shares, double restartRate);
  }

  /** What one run of a race yields is the long-run yield of runs without end, over their rate. */
  private double perRenewal(AbsorbingChain race, Yield gain) {
    RateMatrix rates = race.rates();
    // A pace that the chain already has adds no stiffness.
    double restartRate = rates.rate(0);
    Function<double[], double[]> measure =
        shares ->
            new double[] {
              gain.of(shares, restartRate)
                  / (shares[AbsorbingChain.WON] + shares[AbsorbingChain.LOST])
            };
    LongRun.Solution solution =
        Numerics.longRun(race.renewing(restartRate), new double[] {1}, measure, monitor);
    double[] shares = solution.probabilities();
    if (!(shares[AbsorbingChain.WON] + shares[AbsorbingChain.LOST] >= RAREST_END)) {
      throw new SolveException(
          SolveException.Reason.NO_CONVERGENCE,
          "the paths of a property take too long to end: over 1e200 steps on average");
    }
    iterations += solution.iterations();
    solvers.add(solution.solver() + " on a chain that restarts");
    return measure.apply(shares)[0];
  }

  private double expected(double[] initial, double[] column, double time, boolean averaged) {
    if (time == 0) {

      return Ingredients.mean(column, initial);
    } else if (!Arrays.stream(column).allMatch(Double::isFinite)) {
      // By then every state has some probability, however little.
      return Double.NaN;
    }
    BitSet relevant = AbsorbingChain.leadingTo(chain.rates(), Race.states(column));
    if (relevant.cardinality() == column.length) {
      return expected(chain.rates(), initial, column, time, averaged);
    }
    AbsorbingChain race = new AbsorbingChain(chain.rates(), initial, relevant, new BitSet());
    return expected(race.rates(), race.start(), race.narrow(column), time, averaged);
  }

  private double expected(
      RateMatrix rates, double[] start, double[] column, double time, boolean averaged) {
    double largest = Arrays.stream(column).map(Math::abs).max().orElse(0);
    Value value = new Value(now -> Ingredients.mean(column, now), largest);
    note(
        averaged
            ? Numerics.average(rates, start, time, value, monitor)
            : Numerics.distributions(rates, start, new double[] {time}, value, monitor));
    return value.found;
  }

  private double at(
      RateMatrix rates, double[] start, double time, ToDoubleFunction<double[]> probability) {
    Value value = new Value(probability, 1);
    note(Numerics.distributions(rates, start, new double[] {time}, value, monitor));
    return value.found;
  }

  private static final class Value implements TransientDistribution.Reader {
    private final ToDoubleFunction<double[]> function;
    private final double largest;
    private double found;

    Value(ToDoubleFunction<double[]> function, double largest) {
      this.function = function;
      this.largest = largest;
    }

    @Override
    public double read(int index, double[] distribution) {
      found = function.applyAsDouble(distribution);
      return TransientDistribution.bearable(found, largest);
    }
  }

  private void note(TransientDistribution.Effort effort) {
    iterations += effort.jumps();
    solvers.add(effort.solver());
  }

  private double[] column(Statistic.Reward reward) {
    return ingredients.column(reward, chain.observations());
  }
}
