package org.macaw.composition.internal.cut;

import com.google.common.primitives.Doubles;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.PartialChain;
import org.macaw.composition.internal.chain.Start;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.composition.internal.numerics.Numerics;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.time.ExactTimes;
import org.macaw.numerics.internal.longrun.LongRun;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * The long run of a chain without end. Whatever leaves the cut starts afresh, which converges for
 * every stable chain (Seneta, 1980). The error of a statistic is all that the last doubling moved
 * it, state by state, and counts only once each doubling at least halves both that movement and the
 * flow out of the cut.
 */
public final class LongRunCut {
  /** The relative errors of elimination and of iteration, which no cut removes. */
  private static final double ROUNDING = 1e-12;

  private static final double ITERATION = 1e-8;

  /** Probabilities near the smallest double have lost their digits. */
  private static final double NEGLIGIBLE = 1e-290;

  /** While a doubling moves more probability than this, the cut says nothing yet. */
  private static final double MOST_MOVED = 1e-2;

  /**
   * A level this high is looked at for overload, and a cut this large for a path that runs away.
   */
  private static final int EARLY_HEIGHT = 32;

  private static final int EARLY_ROWS = 8192;

  /** So many doublings may show that states which seem to have no way back do have one. */
  private static final int MOST_DIVIDED_ROUNDS = 6;

  private final Measures measures;
  private final Monitor monitor;
  private final Cut cut;
  private final Columns columns;
  private final FarField farField;
  private final CutTimes times;
  private double[] probabilities = {};

  /** What the last doubling moved: each statistic, and then the probabilities. */
  private double[] movements;

  private double outflow = Double.POSITIVE_INFINITY;
  private int dividedRounds;
  private @Nullable Answer best;

  /**
   * What the largest cut that could be judged gave.
   *
   * @param reading has no errors if the chain was whole
   * @param misplaced the probability that may be in the wrong states
   * @param cut says where the chain was cut, if it was
   * @param warning names the measures that missed the tolerance, if any did
   */
  public record Answer(
      PartialChain chain,
      LongRun.Solution solution,
      Reading reading,
      double misplaced,
      Optional<String> cut,
      Optional<String> warning,
      List<Tail> tails) {}

  private LongRunCut(CheckedModel model, ExactTimes exact, double seconds, Monitor monitor) {
    this.monitor = monitor;
    measures = model.measures();
    Walker walker = new Walker(Rules.of(model.components()), seconds, monitor);
    List<Statistic> recorded = CutTimes.recorded(model);
    cut = new Cut(walker, recorded, Start.DECLARED);
    columns = new Columns(cut, recorded);
    times = new CutTimes(exact, measures.statistics());
    farField = new FarField(cut, monitor);
    movements = new double[measures.statistics().size() + 1];
  }

  /**
   * Solves a model whose statistics are means, variances, rates and times. If the work of about so
   * many seconds or the memory runs out, it settles for the errors that it has reached.
   *
   * @throws SolveException if the model is overloaded, or no cut could be judged
   */
  public static Answer solve(
      CheckedModel model, ExactTimes times, double seconds, Monitor monitor) {
    LongRunCut run = new LongRunCut(model, times, seconds, monitor);
    try {
      while (!run.round()) {
        run.cut.grow(run.probabilities);
      }
    } catch (SolveException limit) {
      return run.settleFor(limit);
    }
    return Objects.requireNonNull(run.best);
  }

  private Answer settleFor(SolveException limit) {
    if (best == null || limit.reason() != SolveException.Reason.LIMIT) {
      throw limit;
    }
    List<String> imprecise = best.reading().imprecise(measures);
    String warning =
        "the cut could grow no further, so the error is above 1e-6 of the value in "
            + Wording.some(imprecise);
    return new Answer(
        best.chain(),
        best.solution(),
        best.reading(),
        best.misplaced(),
        best.cut(),
        imprecise.isEmpty() ? Optional.empty() : Optional.of(warning),
        best.tails());
  }

  /** Solves the cut as it is, and tells whether that is good enough. */
  private boolean round() {
    PartialChain chain = cut.chain;
    RateMatrix rates = restarting(chain);
    LongRun.Solution whole =
        Numerics.longRun(
            rates,
            chain.initial(),
            found ->
                times.hasStays()
                    ? found
                    : chain.observations().statistics(Arrays.copyOf(found, chain.rows())),
            monitor);
    cut.solved(rates, whole.iterations());
    double[] previous = probabilities;
    double[] inside = Arrays.copyOf(whole.probabilities(), chain.rows());
    probabilities = MathArrays.normalizeArray(inside, 1);
    var solution = new LongRun.Solution(probabilities, whole.iterations(), whole.solver());
    double[] values = chain.observations().statistics(probabilities);
    double[] errors = new double[values.length];
    Reading reading = new Reading(values, errors);
    if (chain.isWhole()) {
      times.solve(cut, probabilities);
      times.write(reading, 0, 0);
      best =
          new Answer(
              chain, solution, reading, 0, Optional.empty(), Optional.empty(), times.tails());
      return true;
    }
    double noise = whole.iterations() > 0 ? ITERATION : ROUNDING;
    boolean shrinking = compare(previous, values, noise);
    shrinking &= halvesOutflow(rates);
    double moved = movements[values.length];
    if (!looksComplete(rates, moved) || !times.solve(cut, probabilities) || !shrinking) {
      return false;
    }

    double beyond = beyond(moved, rates);
    for (int s = 0; s < values.length; s++) {
      double floor = noise * Math.abs(values[s]);
      double unseen =
          columns.isUnseen(s, farField::ceiling) ? beyond * cut.height(cut.tallest()) : 0;
      errors[s] = Double.isFinite(values[s]) ? movements[s] + unseen + floor : 0;
    }
    times.write(reading, beyond, noise);
    boolean exhausted =
        IntStream.range(0, values.length)
            .noneMatch(s -> errors[s] > 3 * noise * Math.abs(values[s]) + NEGLIGIBLE);
    best =
        new Answer(
            chain,
            solution,
            reading,
            beyond,
            Optional.of(cut.describe()),
            Optional.empty(),
            times.tails());
    return moved <= Reading.TOLERANCE && (exhausted || reading.imprecise(measures).isEmpty());
  }

  /**
   * Tells whether the flow out of the cut is at most half of what it was, or is lost in rounding.
   * That flow causes the error, so a doubling that leaves it as it was moves little however wrong
   * the values are.
   */
  private boolean halvesOutflow(RateMatrix rates) {
    double earlier = outflow;
    double all = 0;
    outflow = 0;
    for (int row = 0; row < probabilities.length; row++) {
      for (int e = rates.rowStart(row); e < rates.rowEnd(row); e++) {
        double flow = probabilities[row] * rates.rate(e);
        all += flow;
        outflow += rates.target(e) == probabilities.length ? flow : 0;
      }
    }
    return outflow <= Math.max(earlier / 2, Math.ulp(all));
  }

  /** Estimates the probability beyond the cut. The edge of a slow queue is thinned most. */
  private double beyond(double moved, RateMatrix rates) {
    double edge = 0;
    for (int row = 0; row < probabilities.length; row++) {
      for (int e = rates.rowStart(row); e < rates.rowEnd(row); e++) {
        edge += rates.target(e) == probabilities.length ? probabilities[row] : 0;
      }
    }
    double height = cut.height(cut.tallest());
    return Math.max(Double.MIN_NORMAL, Math.min(moved, edge * height * height));
  }

  private static RateMatrix restarting(PartialChain chain) {
    RateMatrix.Builder matrix = chain.matrix();
    double[] initial = chain.initial();
    for (int row = 0; row < initial.length; row++) {
      matrix.add(row, initial[row]);
    }
    matrix.endRow();
    return matrix.build();
  }

  /** Finds what this doubling moved, and tells whether that is at most half of the last time. */
  private boolean compare(double[] previous, double[] values, double noise) {
    double[] changes = probabilities.clone();
    for (int row = 0; row < previous.length; row++) {
      changes[row] = Math.abs(changes[row] - previous[row]);
    }
    double[] earlier = movements;
    movements = new double[earlier.length];
    int last = values.length;
    movements[last] = Arrays.stream(changes).sum();
    boolean shrinking = movements[last] <= Math.max(earlier[last] / 2, noise);
    for (int s = 0; s < last; s++) {
      double[] deviations = columns.deviations(s, probabilities);
      double spread = Math.abs(values[s]);
      for (int row = 0; row < changes.length; row++) {
        if (changes[row] > 0) {
          movements[s] += changes[row] * deviations[row];
          spread += probabilities[row] * deviations[row];
        }
      }
      shrinking &=
          !Double.isFinite(values[s])
              || movements[s] <= Math.max(earlier[s] / 2, noise * spread + NEGLIGIBLE);
    }
    return shrinking;
  }

  /** Tells whether nothing is known to lie beyond the cut but an ever thinner tail. */
  private boolean looksComplete(RateMatrix rates, double moved) {
    boolean settling = moved <= MOST_MOVED;
    boolean covered = farField.survey(settling ? 2 : EARLY_HEIGHT);
    if (settling || cut.chain.rows() >= EARLY_ROWS) {
      farField.resolveDoubts();
    }
    // A large pool can keep every queue empty throughout a small cut.
    if (!settling || !covered || cut.dimensions() == 0) {
      return false;
    } else if (leadsToMode(rates)) {
      return true;
    } else if (moved <= Reading.TOLERANCE && ++dividedRounds > MOST_DIVIDED_ROUNDS) {
      throw new SolveException(
          SolveException.Reason.LIMIT,
          "the Markov chain has no end, and can end up in several sets of states that do not lead"
              + " to each other, which a cut cannot weigh. Give its queues a capacity, or use"
              + " transient");
    }
    return false;
  }

  /**
   * Tells whether the inner rows all lead to the likeliest one without leaving the cut. Starting
   * afresh would otherwise move probability between sets of states that the chain never leaves.
   */
  private boolean leadsToMode(RateMatrix rates) {
    RateMatrix inflows = rates.transposed();
    IntArrayList open = IntArrayList.of(Doubles.indexOf(probabilities, Doubles.max(probabilities)));
    BitSet leading = new BitSet();
    leading.set(open.getInt(0));
    leading.set(probabilities.length);
    while (!open.isEmpty()) {
      int row = open.popInt();
      for (int e = inflows.rowStart(row); e < inflows.rowEnd(row); e++) {
        if (!leading.get(inflows.target(e))) {
          leading.set(inflows.target(e));
          open.push(inflows.target(e));
        }
      }
    }
    return leading.nextClearBit(0) >= probabilities.length / 4;
  }
}
