package org.macaw.composition.internal.numerics;

import java.util.function.Function;
import java.util.function.Supplier;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Monitor;
import org.macaw.numerics.internal.NumericalFailure;
import org.macaw.numerics.internal.longrun.LongRun;
import org.macaw.numerics.internal.matrix.RateMatrix;
import org.macaw.numerics.internal.uniformisation.TransientDistribution;
import org.macaw.numerics.internal.uniformisation.TransientDistribution.Effort;
import org.macaw.numerics.internal.uniformisation.TransientDistribution.Reader;

/** Runs the numerical methods under a {@link Monitor}, failing with a {@link SolveException}. */
public final class Numerics {
  private Numerics() {}

  /** See {@link LongRun#solve}. */
  public static LongRun.Solution longRun(
      RateMatrix chain, double[] initial, Function<double[], double[]> measures, Monitor monitor) {
    return run(() -> LongRun.solve(chain, initial, measures, monitor::progress));
  }

  /** See {@link TransientDistribution#distributions}. */
  public static Effort distributions(
      RateMatrix chain, double[] initial, double[] times, Reader reader, Monitor monitor) {
    return upTo(
        times.length == 0 ? 0 : times[times.length - 1],
        () ->
            TransientDistribution.distributions(chain, initial, times, reader, monitor::progress));
  }

  /** See {@link TransientDistribution#average}. */
  public static Effort average(
      RateMatrix chain, double[] initial, double time, Reader reader, Monitor monitor) {
    return upTo(
        time, () -> TransientDistribution.average(chain, initial, time, reader, monitor::progress));
  }

  /** Runs any other numerical method. */
  public static <T> T run(Supplier<T> method) {
    try {
      return method.get();
    } catch (NumericalFailure failure) {
      throw translated("", failure);
    }
  }

  private static Effort upTo(double time, Supplier<Effort> method) {
    try {
      return method.get();
    } catch (NumericalFailure tooFar) {
      throw translated("time " + Wording.number(time) + " is ", tooFar);
    }
  }

  private static SolveException translated(String subject, NumericalFailure failure) {
    SolveException.Reason reason =
        switch (failure.reason()) {
          case LIMIT -> SolveException.Reason.LIMIT;
          case NO_CONVERGENCE -> SolveException.Reason.NO_CONVERGENCE;
        };
    return new SolveException(reason, subject + failure.getMessage());
  }
}
