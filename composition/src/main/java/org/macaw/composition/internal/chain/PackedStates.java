package org.macaw.composition.internal.chain;

import java.util.List;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.numerics.internal.matrix.RowBuffer;

/** Stores the states of any model as byte strings. */
final class PackedStates implements StateStore {
  /** A step costs this much, and one more for each byte of its state. */
  static final int WORK_PER_STEP = 20;

  private final Rules rules;
  private final Recorder.Factory recorders;
  private final StateTable table = new StateTable();

  PackedStates(Rules rules) {
    this(rules, RateRecorder.FACTORY);
  }

  PackedStates(Rules rules, Recorder.Factory recorders) {
    this.rules = rules;
    this.recorders = recorders;
  }

  @Override
  public int size() {
    return table.size();
  }

  @Override
  public long bytes() {
    return table.bytes();
  }

  @Override
  public void seal() {
    table.seal();
  }

  @Override
  public int intern(PackedState state) {
    return table.intern(state);
  }

  /** Returns the number of a state, or -1. */
  int find(PackedState state) {
    return table.find(state);
  }

  @Override
  public void load(int state, PackedState into) {
    table.load(state, into);
  }

  @Override
  public Explorer explorer(List<Statistic> statistics, BurstLimit limit) {
    return new Stepping(new Observer(rules, statistics), limit);
  }

  /** Steps the rules in every state. */
  private final class Stepping implements Explorer, Outcomes {
    private final Successors successors;

    private final StateTable discoveries = new StateTable();
    private final PackedState packed = new PackedState();
    private final Observer observer;
    private final Recorder recorder;
    private long steps;
    private long work;

    Stepping(Observer observer, BurstLimit limit) {
      successors = new Successors(rules, limit);
      this.observer = observer;
      recorder = recorders.of(successors.configuration(), observer);
    }

    @Override
    public boolean expand(int state, RowBuffer rows, double[] values) {
      table.load(state, packed);
      successors.load(packed);
      observer.observe(successors.configuration().cells(), values);
      recorder.begin(rows, values);
      boolean moves = successors.expand(packed, this);
      recorder.end();
      return moves;
    }

    @Override
    public void follow(Move move) {
      recorder.follow(move);
    }

    @Override
    public void reach(PackedState state, double rate) {
      work += (successors.steps() - steps) * (WORK_PER_STEP + state.length());
      steps = successors.steps();
      int known = table.find(state);
      recorder.reach(known >= 0 ? known : table.size() + discoveries.intern(state), rate);
    }

    @Override
    public void fire(int event, int firstClass, double rate) {
      recorder.fire(event, firstClass, rate);
    }

    @Override
    public int discovered() {
      return discoveries.size();
    }

    @Override
    public void store(int[] numbers) {
      for (int i = 0; i < discoveries.size(); i++) {
        discoveries.load(i, packed);
        numbers[i] = table.intern(packed);
      }
    }

    @Override
    public void forgetDiscoveries() {
      discoveries.clear();
    }

    @Override
    public long work() {
      return work;
    }

    @Override
    public Configuration configuration() {
      return successors.configuration();
    }
  }
}
