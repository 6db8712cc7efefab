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

  double lastChance = Double.NEGATIVE_INFINITY;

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

  /** Tells whether its turn came, or it was a rival in a choice, after a time. */
  public boolean hadChanceAfter(double time) {
    return lastChance > time;
  }

  /** Tells whether its turn ever came, or it lost a choice that may have settled the long run. */
  public boolean tookPart() {
    return tries > 0 || chances > 0;
  }

  /** Returns by how many turns it is ahead of its chances at a time, which is 0 on average. */
  public double luck(double now) {
    return tries - chances - promised - rate * now;
  }

  void changeRate(double change, double now) {
    promised -= change * now;
    rate += change;
  }

  void offer(double chance, double time) {
    chances += chance;
    lastChance = time;
  }

  void note(double time) {
    tries++;
    lastChance = time;
  }
}
