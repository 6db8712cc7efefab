package org.macaw.composition.internal.path;

/** How much a path has seen of one step. */
public final class Usage {
  final Step step;
  long tries;
  double lastTried = Double.NEGATIVE_INFINITY;

  Usage(Step step) {
    this.step = step;
  }

  public Step step() {
    return step;
  }

  /** Returns how often its turn came, whether it then fired or was blocked. */
  public long tries() {
    return tries;
  }

  public double lastTried() {
    return lastTried;
  }

  void note(double time) {
    tries++;
    lastTried = time;
  }
}
