package org.macaw.numerics.internal.uniformisation;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.macaw.numerics.internal.Progress;

/**
 * Uniformisation (Jensen, 1953): the distributions after each jump, mixed by Poisson weights. A
 * long run pauses ever more rarely to see whether it has settled, and a very long one that has not
 * goes on by implicit steps.
 *
 * <p>Each jump costs one pass over the transitions, and a time takes about as many jumps as the
 * largest exit rate times that time. It stops where the Poisson tail is within the allowed loss.
 */
final class Uniformisation {
  /** Each jump may round by about 2e-16, and the errors could all lean one way. */
  static final int MOST_JUMPS = 20_000_000;

  private static final int JUMPS_BETWEEN_REPORTS = 128;

  /** With fewer jumps to go, a pause costs more than it is likely to save. */
  private static final int JUMPS_WORTH_SAVING = 10_000;

  private static final int JUMPS_TO_FIRST_PAUSE = 2_000;
  private static final double PAUSE_GROWTH = 1.5;

  /** More than fit into the most jumps. */
  private static final int MOST_PAUSES = 25;

  /** Implicit steps cost about as much as half this many jumps, however far they go. */
  private static final double JUMPS_WORTH_IMPLICIT_STEPS = 100_000;

  /** Implicit steps take long on a chain of this size, so it gets more jumps to settle in. */
  private static final long LARGE = 500_000;

  private static final int JUMPS_TO_SETTLE_IF_LARGE = 20_000;

  private final JumpChain chain;
  private final SteadyStateDetection settling;
  private final Progress progress;
  private final double horizon;
  private final int stops;
  private final double loss;
  private final double lossPerStretch;

  /** The time spent so far in each state, or nothing if no average is wanted. */
  private final double[] spent;

  private double[] now;
  private double clock;
  private double pause;
  private @Nullable QuasiStationaryTail tail;
  private @Nullable ImplicitSteps implicit;
  private double implicitWork;
  private boolean leapt;
  private int jumps;
  private long work;

  /**
   * Starts a pass.
   *
   * @param times those that will be asked for
   * @param averaged whether to give the average up to a time instead of the distribution at it
   * @param loss the most probability to misplace
   */
  Uniformisation(
      JumpChain chain,
      double[] initial,
      double[] times,
      boolean averaged,
      double loss,
      Progress progress) {
    this.chain = chain;
    this.loss = loss;
    this.progress = progress;
    settling = new SteadyStateDetection(chain, progress);
    horizon = times[times.length - 1];
    stops = times.length;
    now = Arrays.copyOf(initial, chain.states());
    spent = new double[averaged ? now.length : 0];
    pause = pauseAt(JUMPS_TO_FIRST_PAUSE / chain.rate);
    lossPerStretch = loss / 2 / (times.length + (pause < horizon ? MOST_PAUSES : 0));
  }

  /** Allows so many multiplications for implicit steps, after which the jumps go on. */
  Uniformisation withImplicitSteps(double mostWork) {
    implicitWork = mostWork;
    return this;
  }

  private double pauseAt(double time) {
    return chain.rate * (horizon - time) > JUMPS_WORTH_SAVING ? time : Double.POSITIVE_INFINITY;
  }

  /** Goes on to the next time, or gives nothing once the pass has cost more than so much work. */
  Optional<double[]> at(double time, double mostWork) {
    while (tail == null && clock < time) {
      if (implicit != null) {
        leap(implicit, time);
        continue;
      }
      double next = Math.min(time, pause);
      if (!advance(next - clock, mostWork)) {
        return Optional.empty();
      }
      clock = next;
      if (clock == pause) {
        tail = settling.tail(now, horizon - clock, loss / 4).orElse(null);
        pause = pauseAt(PAUSE_GROWTH * pause);
        considerImplicitSteps();
      }
    }
    if (spent.length == 0 || time == 0) {
      return Optional.of(tail == null ? now : tail.after(time - clock, false));
    }
    double[] average = tail == null ? new double[now.length] : tail.after(time - clock, true);
    Arrays.setAll(average, state -> spent[state] / time + (time - clock) / time * average[state]);
    return Optional.of(average);
  }

  private void considerImplicitSteps() {
    long size = chain.work(0, chain.states());
    double toGo = chain.rate * (horizon - clock);
    if (implicitWork > 0
        && toGo > JUMPS_WORTH_IMPLICIT_STEPS
        && (size < LARGE || jumps > JUMPS_TO_SETTLE_IF_LARGE)) {
      // The jumps so far show what one costs, which is little if few states are likely.
      double mostWork = Math.min(implicitWork, toGo * work / jumps);
      implicit = new ImplicitSteps(chain, stops, loss / 4, mostWork, progress);
      implicitWork = 0;
    }
  }

  private void leap(ImplicitSteps steps, double time) {
    int before = steps.solves();
    clock = steps.advance(now, spent, clock, time);
    jumps += steps.solves() - before;
    leapt = true;
    if (clock < time) {
      implicit = null;
      pause = pauseAt(clock + JUMPS_TO_FIRST_PAUSE / chain.rate);
    }
  }

  private boolean advance(double time, double mostWork) {
    if (chain.rate * time > 2.0 * MOST_JUMPS) {
      return false;
    }
    PoissonWeights poisson = new PoissonWeights(chain.rate * time, lossPerStretch / 4);
    double allowance = lossPerStretch / 2 / (poisson.last() + 1);
    TruncatedDistribution wave = new TruncatedDistribution(chain, now);
    now = new double[now.length];
    for (int count = 0; ; count++) {
      wave.addTo(now, poisson.at(count));
      if (spent.length > 0) {
        wave.addTo(spent, time * poisson.shareAt(count));
      }
      if (count == poisson.last()) {
        work += wave.work();
        return true;
      }
      wave.jump(allowance);
      if (++jumps % JUMPS_BETWEEN_REPORTS == 0) {
        progress.report("jumps", jumps);
        if (jumps > MOST_JUMPS || work + wave.work() > mostWork) {
          return false;
        }
      }
    }
  }

  int jumps() {
    return jumps;
  }

  /** Returns the method, in words for people. */
  String solver() {
    return "uniformisation"
        + (leapt ? ", then extrapolated implicit steps" : "")
        + (tail != null ? ", until the distribution settles" : "");
  }
}
