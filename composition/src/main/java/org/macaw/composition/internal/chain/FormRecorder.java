package org.macaw.composition.internal.chain;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Scope;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.numerics.internal.matrix.RowBuffer;

/** Records, in place of each rate of a skeleton, the number of its form in {@link RateForms}. */
final class FormRecorder implements Recorder {
  private final RateForms forms;
  private final Configuration configuration;
  private final Observer observer;
  private final IdentityHashMap<Transition, Sender> senders = new IdentityHashMap<>();
  private final Int2IntLinkedOpenHashMap formOfTarget = new Int2IntLinkedOpenHashMap();
  private Skeleton.Site site = new Skeleton.Site(0, List.of());
  private RowBuffer rows = new RowBuffer();
  private double[] values = {};

  private record Sender(int transition, List<Expression> selectors) {}

  FormRecorder(Skeleton skeleton, RateForms forms, Configuration configuration, Observer observer) {
    this.forms = forms;
    this.configuration = configuration;
    this.observer = observer;
    formOfTarget.defaultReturnValue(RateForms.ZERO);
    for (int t = 0; t < skeleton.transitions().size(); t++) {
      senders.put(skeleton.transitions().get(t), new Sender(t, skeleton.selectors(t)));
    }
  }

  @Override
  public void begin(RowBuffer rows, double[] values) {
    this.rows = rows;
    this.values = values;
    formOfTarget.clear();
  }

  @Override
  public void follow(Move move) {
    Sender sender = Objects.requireNonNull(senders.get(move.transition().definition()));
    double[] selection = new double[sender.selectors().size()];
    for (int i = 0; i < selection.length; i++) {
      Scope scope =
          new Scope(configuration.rules().layout(), move.slots(), move.rule().local().variables());
      selection[i] = scope.compile(sender.selectors().get(i)).valueOrNaN(configuration.cells());
    }
    site = new Skeleton.Site(sender.transition(), DoubleArrayList.wrap(selection));
  }

  @Override
  public void reach(int target, double rate) {
    formOfTarget.put(target, forms.plus(formOfTarget.get(target), rate, site));
  }

  @Override
  public void fire(int event, int firstClass, double rate) {
    for (int statistic : observer.counters(event, firstClass)) {
      values[statistic] = forms.plus((int) values[statistic], rate, site);
    }
  }

  @Override
  public void end() {
    for (Int2IntMap.Entry entry : Int2IntMaps.fastIterable(formOfTarget)) {
      rows.add(entry.getIntKey(), entry.getIntValue());
    }
  }
}
