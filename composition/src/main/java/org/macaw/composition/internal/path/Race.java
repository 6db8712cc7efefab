package org.macaw.composition.internal.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Changes;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Configuration;
import org.macaw.composition.internal.rules.Inputs;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Move;
import org.macaw.composition.internal.rules.Moves;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Stepper;

/**
 * The race among all random delays, by thinning (Lewis and Shedler). A channel runs at the rate
 * that its members would have if nothing blocked them, and a draw that finds a blocked member is
 * void. A channel that wastes draws runs at its true rate until the next move.
 */
final class Race {
  /** What depends on the members in one local state. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Dependents(Channel[] channels, Readers[] readers) {}

  private final Configuration configuration;
  private final Stepper stepper;
  private final RandomGenerator random;
  private final Usages usages;
  private final Moves moves;
  private final SumTree weights = new SumTree();
  private final List<Channel> channels = new ArrayList<>();
  private final Map<CompiledTransition, Readers> readers = new LinkedHashMap<>();
  private final PerLocalState<Dependents> byLocal;
  private final Readers[][] byVariable;
  private final IntArrayList stale = new IntArrayList();
  private final List<Readers> staleReaders = new ArrayList<>();

  /** The channels whose weight, or count of refusals, holds only until the next move. */
  private final IntArrayList passing = new IntArrayList();

  Race(Configuration configuration, Stepper stepper, RandomGenerator random, Usages usages) {
    this.configuration = configuration;
    this.stepper = stepper;
    this.random = random;
    this.usages = usages;
    Rules rules = configuration.rules();
    moves = new Moves(rules);
    for (CompiledTransition transition : rules.transitions()) {
      Inputs inputs = Inputs.ofRate(rules, transition);
      if (!inputs.isEmpty()) {
        readers.put(transition, new Readers(inputs));
      }
    }
    byLocal = new PerLocalState<>(rules, this::dependents);
    byVariable = new Readers[rules.components().variables().size()][];
    Arrays.setAll(byVariable, v -> readersOf(inputs -> inputs.includeVariable(v)));
    configuration.occupied().forEach(group -> touch(group.local().id()));
  }

  /** Returns the rate of draws, which is 0 only if no random delay can end. */
  double rate() {
    return weights.total();
  }

  void note(Changes changes) {
    for (int i = 0; i < changes.locals(); i++) {
      touch(changes.local(i));
    }
    for (int i = 0; i < changes.variables(); i++) {
      outdate(byVariable[changes.variable(i)]);
    }
  }

  /** Brings the weights up to date in a tangible state. */
  void refresh() {
    for (int i = 0; i < passing.size(); i++) {
      outdate(channels.get(passing.getInt(i)));
    }
    passing.clear();
    for (int i = 0; i < staleReaders.size(); i++) {
      Readers group = staleReaders.get(i);
      group.stale = false;
      for (int j = 0; j < group.occupied.size(); j++) {
        outdate(group.occupied.get(j));
      }
    }
    staleReaders.clear();
    for (int i = 0; i < stale.size(); i++) {
      weigh(channels.get(stale.getInt(i)));
    }
    stale.clear();
  }

  /** Returns the move that wins, or null if the draw is void. */
  @Nullable Move draw(double now) {
    Channel channel = channels.get(weights.find(random.nextDouble() * weights.total()));
    channel.usage.note(now);
    double bound;
    if (channel.listed) {
      stepper.timedMoves(channel.group, channel.rule, moves);
      bound = weights.get(channel.index);
    } else {
      stepper.timedMoves(channel.group.draw(random), channel.rule, moves);
      bound = channel.rate;
    }
    double point = random.nextDouble() * bound;
    for (int i = 0; i < moves.size(); i++) {
      point -= rateOf(moves.get(i));
      if (point < 0) {
        return moves.get(i);
      }
    }
    refuse(channel);
    return null;
  }

  /** Reports the steps that are in the race. */
  void running(Consumer<Step> action) {
    for (Channel channel : channels) {
      if (weights.get(channel.index) > 0) {
        action.accept(channel.usage.step);
      }
    }
  }

  private void refuse(Channel channel) {
    if (channel.refusals++ == 0) {
      passing.add(channel.index);
    }
    if (channel.cheapToList
        || channel.refusals >= channel.group.size()
        || stepper.isShut(channel.group.local(), channel.rule)) {
      list(channel);
    }
  }

  private void weigh(Channel channel) {
    channel.stale = false;
    channel.listed = false;
    channel.refusals = 0;
    int senders = channel.senders();
    if (channel.readers != null) {
      channel.readers.update(channel);
      channel.rate = senders == 0 ? 0 : stepper.unblockedRate(channel.group.local(), channel.rule);
    }
    if (senders == 0) {
      weights.set(channel.index, 0);
    } else if (Double.isFinite(senders * channel.rate)) {
      weights.set(channel.index, senders * channel.rate);
    } else {
      list(channel);
      passing.add(channel.index);
    }
  }

  private void list(Channel channel) {
    stepper.timedMoves(channel.group, channel.rule, moves);
    double total = 0;
    for (int i = 0; i < moves.size(); i++) {
      total += rateOf(moves.get(i));
    }
    channel.listed = true;
    weights.set(channel.index, total);
  }

  private static double rateOf(Move move) {
    return move.kind() == Move.Kind.FIXED_DELAY ? 0 : move.weight();
  }

  private void touch(int local) {
    Dependents dependents = byLocal.get(local);
    for (Channel channel : dependents.channels) {
      outdate(channel);
    }
    outdate(dependents.readers);
  }

  private void outdate(Channel channel) {
    if (!channel.stale) {
      channel.stale = true;
      stale.add(channel.index);
    }
  }

  private void outdate(Readers[] groups) {
    for (Readers group : groups) {
      if (!group.stale) {
        group.stale = true;
        staleReaders.add(group);
      }
    }
  }

  private Dependents dependents(LocalState local) {
    int first = channels.size();
    for (Rule rule : local.timedRules()) {
      if (rule.mayBeRandom()) {
        Usage usage = usages.of(local, rule.transition());
        Channel channel =
            new Channel(channels.size(), configuration.residentsOf(local), rule, usage);
        channel.readers = readers.get(rule.transition());
        channel.rate = stepper.unblockedRate(local, rule);
        channels.add(channel);
      }
    }
    return new Dependents(
        channels.subList(first, channels.size()).toArray(Channel[]::new),
        readersOf(inputs -> inputs.include(local)));
  }

  private Readers[] readersOf(Predicate<Inputs> test) {
    return readers.values().stream()
        .filter(group -> test.test(group.inputs))
        .toArray(Readers[]::new);
  }
}
