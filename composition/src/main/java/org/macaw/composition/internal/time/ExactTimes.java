package org.macaw.composition.internal.time;

import com.google.common.base.Suppliers;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Options;
import org.macaw.composition.internal.chain.Walker;
import org.macaw.composition.internal.rules.Layout;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** Finds the distributions of a model's times on Markov chains. */
public final class ExactTimes {
  /** Simulating a tail is slow, so following a stay may take this many times the chain's work. */
  private static final double EFFORT = 3;

  private static final double MULTIPLICATIONS_PER_SECOND = 4e8;

  /**
   * The long run of a model.
   *
   * @param states in the order of the probabilities
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  public record Steady(
      Rules rules, IntFunction<PackedState> states, double[] probabilities, StayRegion region) {}

  private final Options options;
  private final double seconds;
  private final List<TimeQuestion> questions;
  private final List<TimeQuestion> stays;
  private final Supplier<Tagging> tagging;
  private final Supplier<Walker> walker;
  private final Map<TimeQuestion, Tail> tails = new HashMap<>();

  /** The stays that cannot leave out their bystanders. */
  private final BitSet entangled = new BitSet();

  private final double[] fromStart;

  /** Finds the times from the start. Each step may take the work of about so many seconds. */
  public ExactTimes(CheckedModel model, Options options, double seconds) {
    this.options = options;
    this.seconds = EFFORT * seconds;
    questions = TimeQuestion.all(model.measures());
    stays = questions.stream().filter(asked -> asked.time() instanceof Time.Stay).toList();
    tagging = Suppliers.memoize(() -> new Tagging(model.components()));
    walker =
        Suppliers.memoize(() -> new Walker(tagging.get().rules(), this.seconds, options.monitor()));
    fromStart = new double[model.measures().statistics().size()];
    for (TimeQuestion question : questions) {
      if (question.time() instanceof Time.Until) {
        question.answer(summary -> Double.NaN, fromStart);
        new FirstPassage(question, walker.get(), options)
            .solve(fromStart)
            .tail(question, fromStart)
            .ifPresent(tail -> tails.put(question, tail));
      }
    }
  }

  /** Tells whether all of some measures are about times from the start, and so need no long run. */
  public static boolean areFromStart(Measures measures) {
    return !measures.statistics().isEmpty()
        && measures.statistics().stream()
            .allMatch(
                one -> one instanceof Statistic.OfTime asked && asked.time() instanceof Time.Until);
  }

  /** Returns the questions about stays, which need the probability of every state. */
  public List<TimeQuestion> stays() {
    return stays;
  }

  /** Writes the times from the start among the model's statistics. */
  public void writeFromStart(double[] statistics) {
    for (TimeQuestion question : questions) {
      if (question.time() instanceof Time.Until) {
        question.statistics().forEach(s -> statistics[s] = fromStart[s]);
      }
    }
  }

  /** Writes the stays among the model's statistics. One that never begins has no value. */
  public void writeStays(Steady longRun, double[] statistics) {
    if (stays.isEmpty()) {
      return;
    }
    Layout layout = tagging.get().rules().layout();
    List<StayBoundary> boundaries =
        stays.stream().map(asked -> new StayBoundary((Time.Stay) asked.time(), layout)).toList();
    Beginnings beginnings = new Beginnings(tagging.get(), boundaries);
    beginnings.collect(longRun, walker.get());
    Bystanders bystanders = new Bystanders(tagging.get());

    for (int stay = 0; stay < stays.size(); stay++) {
      StayBoundary boundary = boundaries.get(stay);
      try {
        Bystanders omitted = entangled.get(stay) ? null : bystanders;
        follow(
            stay,
            beginnings,
            new TaggedStay(tagging.get(), boundary, omitted),
            longRun,
            statistics);
      } catch (TaggedStay.BystandersMatter mistaken) {
        entangled.set(stay);
        follow(
            stay, beginnings, new TaggedStay(tagging.get(), boundary, null), longRun, statistics);
      }
    }
  }

  private void follow(
      int stay, Beginnings beginnings, TaggedStay passage, Steady longRun, double[] statistics) {
    TimeQuestion question = stays.get(stay);
    PassageChain chain =
        new PassageChain(
            question.name(), walker.get(), passage, options.maxStates().orElse(Long.MAX_VALUE));
    StayRegion region = longRun.region();
    if (!beginnings.begin(stay, chain, region.negligible())) {
      question.answer(summary -> Double.NaN, statistics);
      return;
    }
    IntFunction<LocalState> untagged = tagging.get().to(longRun.rules());
    ToDoubleFunction<PackedState> height = state -> region.height(state, untagged);
    double ceiling = region.ceiling(chain.highest(height));
    RateMatrix rates = chain.explore(state -> height.applyAsDouble(state) <= ceiling);
    PhaseType time =
        new PhaseType(
            rates, chain.weights(), seconds * MULTIPLICATIONS_PER_SECOND, options.monitor());
    question.answer(time::value, statistics);
    time.tail(question, statistics).ifPresent(tail -> tails.put(question, tail));
  }

  /** Returns the tails of the times, as they were last written. */
  public List<Tail> tails() {
    return questions.stream().filter(tails::containsKey).map(tails::get).toList();
  }
}
