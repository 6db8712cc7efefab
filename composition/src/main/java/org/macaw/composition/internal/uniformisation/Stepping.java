package org.macaw.composition.internal.uniformisation;

import java.util.Arrays;
import java.util.Optional;
import org.macaw.composition.Monitor;

/** Uniformisation (Jensen, 1953): the distributions after each jump, mixed by Poisson weights. */
final class Stepping {
  /** Each jump may round by about 2e-16, and the errors could all lean one way. */
  static final int MOST_JUMPS = 20_000_000;

  private static final int JUMPS_BETWEEN_CHECKS = 128;

  /** With fewer jumps to go, solving for the long run costs more than it saves. */
  private static final int JUMPS_WORTH_SAVING = 5_000;

  private final JumpChain chain;
  private final Settling settling;
  private final Monitor monitor;
  private final double horizon;
  private final double mostWork;
  private int jumps;
  private long work;
  private boolean settled;

  /** Takes the last time that will be asked for, and the work after which to give up. */
  Stepping(JumpChain chain, Settling settling, double horizon, double mostWork, Monitor monitor) {
    this.chain = chain;
    this.settling = settling;
    this.horizon = horizon;
    this.mostWork = mostWork;
    this.monitor = monitor;
  }

  /**
   * Returns the distribution a while later, or nothing if that is too much work.
   *
   * @param averaged whether to return its average over that while instead
   * @param loss the most probability to misplace
   */
  Optional<double[]> advance(double[] start, double time, boolean averaged, double loss) {
    if (settled || chain.rate * time == 0) {
      return Optional.of(settled ? settling.longRun() : Arrays.copyOf(start, chain.states()));
    }
    Poisson poisson = new Poisson(chain.rate * time, loss / 8);
    double allowance = loss / 4 / Math.min(poisson.last(), MOST_JUMPS);
    Wave wave = new Wave(chain, start);
    if (settling.isSolved() && settling.distance(wave) <= loss / 2) {
      settled = true;
      return Optional.of(settling.longRun());
    }
    double[] sum = new double[chain.states()];
    double used = 0;
    for (int count = 0; ; count++) {
      double weight = averaged ? poisson.shareAt(count) : poisson.at(count);
      wave.addTo(sum, weight);
      used += weight;
      if (count == poisson.last()) {
        break;
      }
      wave.jump(allowance);
      if (++jumps % JUMPS_BETWEEN_CHECKS == 0) {
        monitor.progress("jumps", jumps);
        if (chain.rate * horizon - jumps > JUMPS_WORTH_SAVING
            && settling.distance(wave) <= loss / 2) {
          addLongRun(sum, poisson, count + 1, averaged, used);
          // Paths with fewer jumps than these have not settled, so they must have no weight.
          settled = used == 0 || averaged;
          break;
        }
        if (jumps > MOST_JUMPS || work + wave.work() > mostWork) {
          return Optional.empty();
        }
      }
    }
    work += wave.work();
    return Optional.of(sum);
  }

  private void addLongRun(double[] sum, Poisson poisson, int from, boolean averaged, double used) {
    double rest = 1 - used;
    if (used > 0.5) {
      // The difference would lose the digits of a small rest.
      rest = 0;
      for (int count = from; count <= poisson.last(); count++) {
        rest += averaged ? poisson.shareAt(count) : poisson.at(count);
      }
    }
    double[] longRun = settling.longRun();
    for (int state = 0; state < sum.length; state++) {
      sum[state] += rest * longRun[state];
    }
  }

  int jumps() {
    return jumps;
  }

  boolean settled() {
    return settled;
  }
}
