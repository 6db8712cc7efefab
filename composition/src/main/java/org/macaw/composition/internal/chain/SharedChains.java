package org.macaw.composition.internal.chain;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.problem.ModelException;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.Options;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.numerics.internal.matrix.RateMatrix;

/**
 * Builds one chain for all the models that have the same {@link Skeleton}, and gives each its own
 * rates. A model's chain does not depend on which others came before it, so a sweep has the same
 * numbers however it is split. Threads may share it.
 */
public final class SharedChains {
  private static final int MOST_KEPT = 16;
  private static final int ROOM = (int) Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 8);

  /** One chain stays however large it is, but only while nothing else needs the memory. */
  private final Cache<Key, Template> templates =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .softValues()
          .maximumWeight(ROOM)
          .<Key, Template>weigher(
              (key, kept) -> (int) Math.max(ROOM / MOST_KEPT, Math.min(ROOM, kept.bytes())))
          .recordStats()
          .build();

  private record Key(
      Components components, List<Statistic> statistics, OptionalLong maxStates, double seconds) {}

  /**
   * What came of building a chain.
   *
   * @param fit gives the chain of a model, or nothing if that must be built by itself
   */
  private record Template(long bytes, Function<Skeleton, Optional<Chain>> fit) {}

  /** Does what {@link ChainGenerator#ifFinite} does from the declared start. */
  public Optional<Chain> chain(CheckedModel model, Options options, double seconds) {
    Skeleton skeleton = new Skeleton(model.components());
    // A flat chain is built from remembered moves, which is quicker than recording forms.
    boolean flat = FlatStates.isFlat(model.components());
    Key key =
        new Key(
            flat ? model.components() : skeleton.components(),
            model.measures().statistics(),
            options.maxStates(),
            seconds);
    return template(key, () -> flat ? whole(model, options, seconds) : open(skeleton, key, options))
        .fit()
        .apply(skeleton)
        .or(() -> ChainGenerator.ifFinite(model, options, seconds, Start.DECLARED));
  }

  /** Returns how many chains have been built for sharing. */
  long built() {
    return templates.stats().loadCount();
  }

  private Template template(Key key, Callable<Template> builder) {
    try {
      return templates.get(key, builder);
    } catch (ExecutionException | UncheckedExecutionException | ExecutionError wrapper) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(wrapper.getCause()));
      throw new IllegalStateException(wrapper);
    }
  }

  private static Template whole(CheckedModel model, Options options, double seconds) {
    Optional<Chain> chain = ChainGenerator.ifFinite(model, options, seconds, Start.DECLARED);
    return new Template(chain.map(SharedChains::bytes).orElse(0L), any -> chain);
  }

  private static Template open(Skeleton skeleton, Key key, Options options) {
    RateForms forms = new RateForms();
    Rules rules = Rules.of(skeleton.components());
    StateStore store =
        new PackedStates(
            rules,
            (configuration, observer) ->
                new FormRecorder(skeleton, forms, configuration, observer));
    try {
      Chain chain =
          ChainGenerator.of(new StateSpace(rules, store), key.statistics(), options, key.seconds())
              .run(Start.DECLARED);
      return new Template(
          bytes(chain),
          other -> forms.values(other).map(values -> chain.mapRates(form -> values[(int) form])));
    } catch (ModelException | RateForms.TooMany | GrowthWatch.Endless unfit) {
      // An error has to speak of the model's own numbers, and a cut depends on them.
      return new Template(0, any -> Optional.empty());
    } catch (SolveException refusal) {
      return new Template(
          0,
          any -> {
            throw refusal;
          });
    }
  }

  private static long bytes(Chain chain) {
    return chain.states().bytes()
        + chain.observations().bytes()
        + RateMatrix.bytesNeeded(chain.rates().states(), chain.rates().transitions());
  }
}
