package org.macaw.numerics.internal.uniformisation;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.Progress;
import org.macaw.numerics.internal.longrun.LongRun;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * Proves that a distribution has found its final shape. Let x be its part outside the absorbing
 * states, and p the long run of the chain that restarts from x whenever it is absorbed, at rate θ.
 * Then pQ = -θx. So if x is within εp of p, it stays within ε(1 + θt) of p·exp(-θt), relatively and
 * in every state. Any excess over εp counts as misplaced probability, which never grows.
 */
final class SteadyStateDetection {
  private static final double CLOSENESS = 2e-9;

  /** Beyond this θt, what is left is below the least loss. */
  private static final double DRAINED = 650;

  /** The proof is not worth trying while a jump still changes the shape by more than this. */
  private static final double STILL = 1e-12;

  private final JumpChain chain;
  private final RateMatrix rates;
  private final Progress progress;
  private boolean unsolvable;

  SteadyStateDetection(JumpChain chain, Progress progress) {
    this.chain = chain;
    this.progress = progress;
    rates = chain.rates;
  }

  /** Returns the future of a distribution, if it is known for that long and to within that loss. */
  Optional<QuasiStationaryTail> tail(double[] now, double time, double loss) {
    double[] moving = part(now, false);
    double mass = Arrays.stream(moving).sum();
    if (mass <= loss) {
      return Optional.of(
          new QuasiStationaryTail(part(now, true), moving, new double[now.length], 0));
    }
    if (unsolvable || !isStill(moving, mass)) {
      return Optional.empty();
    }
    double[] shape;
    try {
      shape = scaled(restarted(scaled(moving, 1)), mass);
    } catch (NumericalFailure unsolved) {
      // Nothing is then cut short, and the jumps give the answer by themselves.
      unsolvable = true;
      return Optional.empty();
    }
    double[] inflow = inflow(shape);
    double decay = Arrays.stream(inflow).sum() / mass;
    double closeness = CLOSENESS / (1 + Math.min(decay * time, DRAINED));
    double excess = 0;
    for (int state = 0; state < now.length; state++) {
      excess += Math.max(0, Math.abs(moving[state] - shape[state]) - closeness * shape[state]);
    }
    // The excess counts twice: in the start, and in the restarts.
    return 2 * excess <= loss
        ? Optional.of(new QuasiStationaryTail(part(now, true), shape, inflow, decay))
        : Optional.empty();
  }

  private boolean isStill(double[] moving, double mass) {
    double[] next = new double[moving.length];
    chain.jump(moving, next, 0, next.length);
    next = scaled(part(next, false), mass);
    double change = 0;
    for (int state = 0; state < next.length; state++) {
      change += Math.abs(next[state] - moving[state]);
    }
    return change < STILL * mass;
  }

  /** Returns the long run of the chain in which absorption leads, through one more state, back. */
  private double[] restarted(double[] start) {
    int restart = start.length;
    RateMatrix.Builder builder = new RateMatrix.Builder();
    for (int state = 0; state < restart; state++) {
      for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
        builder.add(isAbsorbing(rates.target(e)) ? restart : rates.target(e), rates.rate(e));
      }
      builder.endRow();
    }
    for (int state = 0; state < restart; state++) {
      builder.add(state, chain.rate * start[state]);
    }
    builder.endRow();
    var solution = LongRun.solve(builder.build(), start, Function.identity(), progress);
    return Arrays.copyOf(solution.probabilities(), restart);
  }

  private double[] inflow(double[] shape) {
    double[] inflow = new double[shape.length];
    for (int state = 0; state < shape.length; state++) {
      for (int e = rates.rowStart(state); e < rates.rowEnd(state); e++) {
        if (isAbsorbing(rates.target(e))) {
          inflow[rates.target(e)] += shape[state] * rates.rate(e);
        }
      }
    }
    return inflow;
  }

  private boolean isAbsorbing(int state) {
    return rates.rowStart(state) == rates.rowEnd(state);
  }

  private double[] part(double[] distribution, boolean absorbing) {
    double[] part = new double[distribution.length];
    Arrays.setAll(part, state -> isAbsorbing(state) == absorbing ? distribution[state] : 0);
    return part;
  }

  private static double[] scaled(double[] values, double sum) {
    double present = Arrays.stream(values).sum();
    return Arrays.stream(values).map(value -> value / present * sum).toArray();
  }
}
