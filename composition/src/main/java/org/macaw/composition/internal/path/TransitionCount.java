package org.macaw.composition.internal.path;

/** How much a path has seen of one step. */
public final class TransitionCount {
  final ClassTransition step;
  long tries;

  /** The turns that its rates promised, but for {@code rate} times the present time. */
  double promised;

  /** The turns that its chances in instantaneous choices promised. */
  double chances;

  /** The rate at which its turn comes now. */
  double rate;

  double lastTried = Double.NEGATIVE_INFINITY;

  TransitionCount(ClassTransition step) {
    this.step = step;
  }

  public ClassTransition step() {
    return step;
  }

  /** Returns how often its turn came, whether it then fired or was blocked. */
  public long tries() {
    return tries;
  }

  public double lastTried() {
    return lastTried;
  }

  /** Returns by how many turns it is ahead of its chances at a time, which is 0 on average. */
  public double luck(double now) {
    return tries - chances - promised - rate * now;
  }

  void changeRate(double change, double now) {
    promised -= change * now;
    rate += change;
  }

  void note(double time) {
    tries++;
    lastTried = time;
  }
}
