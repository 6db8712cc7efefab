package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Random numbers that keep the paths of two like models in step. Each transition of each class has
 * a Poisson process of its own, which it runs through at its present rate (the common reaction path
 * of Rathinam, Sheppard and Khammash). So its n-th turn, and the choices that follow, take the same
 * numbers in both models, whatever the other transitions have done.
 */
public final class CommonStreams implements RandomGenerator {
  /** The numbers of one step, and the point of its process at which its next turn comes. */
  private static final class Turns {
    private final SplittableRandom random;
    private double due;

    Turns(long seed) {
      random = new SplittableRandom(seed);
      due = random.nextExponential();
    }
  }

  private final long seed;
  private final Map<TransitionCount, Turns> turns = new HashMap<>();
  private SplittableRandom current;

  /** Makes the numbers of one path. */
  public CommonStreams(long seed) {
    this.seed = seed;
    current = new SplittableRandom(seed);
  }

  @Override
  public long nextLong() {
    return current.nextLong();
  }

  /** Returns how long it is until the turn of a channel's step, if its rate stays as it is. */
  double untilTurn(Channel channel, double now) {
    TransitionCount usage = channel.usage;
    // The step's rate is a running sum, in which rounding can swallow a tiny weight.
    double rate = Math.max(usage.rate, channel.weight);
    return Math.max(0, (of(usage).due - usage.promised - usage.rate * now) / rate);
  }

  /** Uses up a step's turn, and makes the next numbers those of that turn. */
  void takeTurn(TransitionCount usage) {
    Turns own = of(usage);
    own.due += own.random.nextExponential();
    current = new SplittableRandom(own.random.nextLong());
  }

  private Turns of(TransitionCount usage) {
    return turns.computeIfAbsent(
        usage,
        first -> {
          long step =
              (long) first.step.transition().index() << Integer.SIZE | first.step.memberClass();
          return new Turns(HashCommon.murmurHash3(seed ^ HashCommon.murmurHash3(step + 1)));
        });
  }
}
