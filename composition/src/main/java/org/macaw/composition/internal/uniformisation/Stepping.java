package org.macaw.composition.internal.uniformisation;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.Monitor;

/**
 * Uniformisation (Jensen, 1953): the distributions after each jump, mixed by Poisson weights. A
 * long run pauses ever more rarely to see whether it has settled.
 */
final class Stepping {
  /** Each jump may round by about 2e-16, and the errors could all lean one way. */
  static final int MOST_JUMPS = 20_000_000;

  private static final int JUMPS_BETWEEN_REPORTS = 128;

  /** With fewer jumps to go, a pause costs more than it is likely to save. */
  private static final int JUMPS_WORTH_SAVING = 10_000;

  private static final int JUMPS_TO_FIRST_PAUSE = 2_000;
  private static final double PAUSE_GROWTH = 1.5;

  /** More than fit into the most jumps. */
  private static final int MOST_PAUSES = 25;

  private final JumpChain chain;
  private final Settling settling;
  private final Monitor monitor;
  private final double horizon;
  private final double loss;
  private final double lossPerStretch;

  /** The time spent so far in each state, or nothing if no average is wanted. */
  private final double[] spent;

  private double[] now;
  private double clock;
  private double pause;
  private @Nullable Tail tail;
  private int jumps;
  private long work;

  /**
   * Starts a pass.
   *
   * @param times those that will be asked for
   * @param averaged whether to give the average up to a time instead of the distribution at it
   * @param loss the most probability to misplace
   */
  Stepping(
      JumpChain chain,
      double[] initial,
      double[] times,
      boolean averaged,
      double loss,
      Monitor monitor) {
    this.chain = chain;
    this.loss = loss;
    this.monitor = monitor;
    settling = new Settling(chain, monitor);
    horizon = times[times.length - 1];
    now = Arrays.copyOf(initial, chain.states());
    spent = new double[averaged ? now.length : 0];
    pause = pauseAt(JUMPS_TO_FIRST_PAUSE / chain.rate);
    lossPerStretch = loss / 2 / (times.length + (pause < horizon ? MOST_PAUSES : 0));
  }

  private double pauseAt(double time) {
    return chain.rate * (horizon - time) > JUMPS_WORTH_SAVING ? time : Double.POSITIVE_INFINITY;
  }

  /** Goes on to the next time, or gives nothing once the pass has cost more than so much work. */
  Optional<double[]> at(double time, double mostWork) {
    while (tail == null && clock < time) {
      double next = Math.min(time, pause);
      if (!advance(next - clock, mostWork)) {
        return Optional.empty();
      }
      clock = next;
      if (clock == pause) {
        tail = settling.tail(now, horizon - clock, loss / 2).orElse(null);
        pause = pauseAt(PAUSE_GROWTH * pause);
      }
    }
    if (spent.length == 0 || time == 0) {
      return Optional.of(tail == null ? now : tail.after(time - clock, false));
    }
    double[] average = tail == null ? new double[now.length] : tail.after(time - clock, true);
    Arrays.setAll(average, state -> spent[state] / time + (time - clock) / time * average[state]);
    return Optional.of(average);
  }

  private boolean advance(double time, double mostWork) {
    Poisson poisson = new Poisson(chain.rate * time, lossPerStretch / 4);
    double allowance = lossPerStretch / 2 / (poisson.last() + 1);
    Wave wave = new Wave(chain, now);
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
        monitor.progress("jumps", jumps);
        if (jumps > MOST_JUMPS || work + wave.work() > mostWork) {
          return false;
        }
      }
    }
  }

  int jumps() {
    return jumps;
  }

  boolean settled() {
    return tail != null;
  }
}
