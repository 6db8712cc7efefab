package org.macaw.composition.internal.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.model.Time;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.path.ClassTransition;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Rules;

/**
 * What is recorded for each batch of a path, in the order of a row: the time average of every
 * statistic's expression (or its rate), the mean square for every variance, and the final reading
 * of every gauge. The luck of each step in a unit of time follows, for {@link ControlVariates}. The
 * place of a statistic of a time is left to {@link StayRecorder}. The streams share it.
 */
final class BatchLayout {
  static final int NO_SQUARE = -1;

  private static final int MOST_CONTROLS = 2_000;

  final Rules rules;
  final Measures measures;
  final Observer observer;
  final List<Gauge> gauges;
  final TimeLayout times;

  /** For each statistic, the series of its mean square. */
  final int[] squareOf;

  /** The number of series that are averages; the gauges follow. */
  final int averages;

  /** The steps that have a control: all that can be sent, unless those are too many. */
  final List<ClassTransition> steps;

  private final Map<ClassTransition, Integer> places = new HashMap<>();

  BatchLayout(CheckedModel model, double precision) {
    rules = Rules.of(model.components());
    measures = model.measures();
    List<Statistic> statistics = measures.statistics();
    observer = new Observer(rules, statistics);
    gauges = Gauge.all(rules);
    times = new TimeLayout(rules, measures, precision);
    squareOf = new int[statistics.size()];
    Arrays.fill(squareOf, NO_SQUARE);
    int next = statistics.size();
    for (int s = 0; s < statistics.size(); s++) {
      if (statistics.get(s) instanceof Statistic.Variance) {
        squareOf[s] = next++;
      }
    }
    averages = next;
    List<ClassTransition> all =
        rules.transitions().stream()
            .filter(transition -> !transition.definition().passive())
            .flatMap(this::stepsOf)
            .limit(MOST_CONTROLS + 1)
            .toList();
    steps = all.size() > MOST_CONTROLS ? List.of() : all;
    steps.forEach(step -> places.put(step, size() + places.size()));
  }

  private Stream<ClassTransition> stepsOf(CompiledTransition transition) {
    int classes = rules.components().automata().get(transition.automaton()).classes().size();
    return IntStream.rangeClosed(1, classes)
        .mapToObj(
            number ->
                new ClassTransition(
                    transition, rules.layout().memberClass(transition.automaton(), number)));
  }

  /** Returns a meter for a path whose long run is wanted. */
  WorkMeter meter(long allowance, Monitor monitor, AtomicLong total) {
    return new WorkMeter(
        gauges.stream().filter(Gauge::unbounded).toList(),
        rules.members(),
        allowance,
        monitor,
        total);
  }

  /** Returns the place of a step's control in a row, or -1. */
  int placeOf(ClassTransition step) {
    return places.getOrDefault(step, -1);
  }

  /** Returns the length of a row, with the controls. */
  int width() {
    return size() + steps.size();
  }

  int size() {
    return averages + gauges.size();
  }

  /** Tells whether a series is a gauge that nothing in the model limits. */
  boolean isUnbounded(int series) {
    return series >= averages && gauges.get(series - averages).unbounded();
  }

  String name(int series) {
    if (series < squareOf.length
        && measures.statistics().get(series) instanceof Statistic.OfTime asked
        && asked.time() instanceof Time.Stay stay) {
      return stay.name();
    }
    return series < averages ? "what the measures read" : gauges.get(series - averages).name();
  }

  /** Turns the long-run averages of the series into the model's statistics. */
  double[] statistics(double[] means) {
    double[] statistics = Arrays.copyOf(means, squareOf.length);
    for (int s = 0; s < squareOf.length; s++) {
      if (squareOf[s] != NO_SQUARE) {
        statistics[s] = Math.max(0, means[squareOf[s]] - means[s] * means[s]);
      }
    }
    return statistics;
  }
}
