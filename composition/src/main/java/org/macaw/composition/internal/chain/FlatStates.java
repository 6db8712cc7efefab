package org.macaw.composition.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Timing;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;
import org.macaw.composition.internal.stepper.Stepper;
import org.macaw.numerics.internal.matrix.RowBuffer;

/**
 * Stores the states of a flat model, which is nothing but shared variables and commands with rates,
 * as bit fields. A command touches few variables, so the rules are asked once for each of their
 * values, and the answer serves every state that has them.
 */
final class FlatStates implements StateStore {
  private static final int WORK_PER_MOVE = 2;

  private final Rules rules;
  private final BitFields fields;
  private final int[] allVariables;
  private final List<Footprint> footprints;
  private final WordTable table;

  FlatStates(Rules rules) {
    this.rules = rules;
    fields = new BitFields(rules.components().variables());
    allVariables = IntStream.range(0, rules.components().variables().size()).toArray();
    footprints = Footprint.of(start());
    table = new WordTable(fields.words);
  }

  static boolean isFlat(Components components) {
    return components.queues().isEmpty()
        && components.events().stream().allMatch(event -> event.arity() == 0)
        && components.automata().stream().allMatch(FlatStates::isFlat);
  }

  private static boolean isFlat(Automaton automaton) {
    return automaton.size() == 1
        && automaton.states().size() == 1
        && automaton.variables().isEmpty()
        && automaton.reservoir() == Automaton.BOUNDED
        && automaton.transitions().stream()
            .allMatch(
                transition -> transition.passive() || transition.timing() instanceof Timing.Rate);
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
    Configuration configuration = new Configuration(rules);
    new StateCodec(configuration).unpack(state);
    long[] words = new long[fields.words];
    fields.pack(configuration, allVariables, words);
    return table.intern(words, 0);
  }

  @Override
  public void load(int state, PackedState into) {
    Configuration configuration = start();
    long[] words = new long[fields.words];
    table.load(state, words);
    fields.unpack(words, allVariables, configuration);
    new StateCodec(configuration).pack(into);
  }

  @Override
  public Explorer explorer(List<Statistic> statistics, BurstLimit limit) {
    return new Recalling(new Observer(rules, statistics));
  }

  private Configuration start() {
    Configuration configuration = new Configuration(rules);
    configuration.reset();
    return configuration;
  }

  /** Puts a state's moves together from those remembered for each footprint. */
  private final class Recalling implements Explorer {
    private final Configuration configuration = start();

    private final int width = fields.words;
    private final WordTable discoveries = new WordTable(width);
    private final long[] source = new long[width];
    private final Observer observer;
    private final int[] observed;
    private final MoveCache[] caches;
    private long[] targets = {};
    private double[] rates = {};
    private long work;

    Recalling(Observer observer) {
      this.observer = observer;

      observed = Arrays.stream(allVariables).filter(observer::reads).toArray();
      Stepper stepper = new Stepper(configuration);
      caches =
          footprints.stream()
              .map(footprint -> new MoveCache(footprint, fields, configuration, stepper, observer))
              .toArray(MoveCache[]::new);
    }

    @Override
    public boolean expand(int state, RowBuffer rows, double[] values) {
      table.load(state, source);
      fields.unpack(source, observed, configuration);
      observer.observe(configuration.cells(), values);
      int count = 0;
      for (MoveCache cache : caches) {
        cache.lookUp(source);
        count = collect(cache, count, values);
      }
      discoveries.fetch(table, targets, 0, count);
      for (int i = 0; i < count; i++) {
        int known = table.find(targets, i * width);
        rows.add(
            known >= 0 ? known : table.size() + discoveries.intern(targets, i * width), rates[i]);
      }
      work += (long) WORK_PER_MOVE * count;
      return count > 0;
    }

    private int collect(MoveCache cache, int before, double[] values) {
      int count = before;
      long[] moves = cache.moves;
      for (int at = cache.from; at < cache.to; at += 2 + width) {
        if (count == rates.length) {
          rates = Arrays.copyOf(rates, 2 * count + 1);
          targets = Arrays.copyOf(targets, rates.length * width);
        }
        double rate = Double.longBitsToDouble(moves[at + 1]);
        if (moves[at] != CompiledTransition.NO_EVENT) {
          observer.count((int) moves[at], Values.NO_CLASS, rate, values);
        }
        targets[count * width] = source[0] ^ moves[at + 2];
        for (int word = 1; word < width; word++) {
          targets[count * width + word] = source[word] ^ moves[at + 2 + word];
        }
        rates[count++] = rate;
      }
      return count;
    }

    @Override
    public int discovered() {
      return discoveries.size();
    }

    @Override
    public void store(int[] numbers) {
      table.internAll(discoveries, numbers);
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
      fields.unpack(source, allVariables, configuration);
      return configuration;
    }
  }
}
