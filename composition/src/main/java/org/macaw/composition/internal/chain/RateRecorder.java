package org.macaw.composition.internal.chain;

import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.numerics.internal.matrix.RowBuffer;

/** Records rates as they are. */
final class RateRecorder implements Recorder {
  static final Factory FACTORY = (configuration, observer) -> new RateRecorder(observer);

  private final Observer observer;
  private RowBuffer rows = new RowBuffer();
  private double[] values = {};

  private RateRecorder(Observer observer) {
    this.observer = observer;
  }

  @Override
  public void begin(RowBuffer rows, double[] values) {
    this.rows = rows;
    this.values = values;
  }

  @Override
  public void follow(Move move) {}

  @Override
  public void reach(int target, double rate) {
    rows.add(target, rate);
  }

  @Override
  public void fire(int event, int firstClass, double rate) {
    observer.count(event, firstClass, rate, values);
  }

  @Override
  public void end() {}
}
