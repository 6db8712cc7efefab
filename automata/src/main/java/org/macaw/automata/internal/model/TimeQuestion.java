package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.result.Tail;

/**
 * All that a model's measures ask about one time.
 *
 * @param name what to call the time in messages and pictures
 * @param statistics the index of the statistic for each of the summaries
 */
public record TimeQuestion(
    Time time, String name, List<Summary> summaries, List<Integer> statistics) {
  private static final int CURVE_POINTS = 40;
  private static final double CURVE_MARGIN = 1.25;
  private static final double LEAST_QUANTILE_DRAWN = 0.99;

  /** Lists the times that some measures read, in order of their first use. */
  public static List<TimeQuestion> all(Measures measures) {
    Map<Time, TimeQuestion> questions = new LinkedHashMap<>();
    for (int s = 0; s < measures.statistics().size(); s++) {
      if (measures.statistics().get(s) instanceof Statistic.OfTime asked) {
        int first = s;
        TimeQuestion question =
            questions.computeIfAbsent(
                asked.time(),
                time ->
                    new TimeQuestion(
                        time, name(time, measures, first), new ArrayList<>(), new ArrayList<>()));
        question.summaries.add(asked.summary());
        question.statistics.add(s);
      }
    }
    return List.copyOf(questions.values());
  }

  private static String name(Time time, Measures measures, int statistic) {
    if (time instanceof Time.Stay stay) {
      return stay.name();
    }
    Expression read = new Expression.StatisticValue(statistic);
    return measures.measures().stream()
        .filter(measure -> Expressions.contains(measure.formula(), read::equals))
        .map(measure -> "the time in " + measure.key())
        .findFirst()
        .orElse("the time");
  }

  /** Writes the value of each summary among the model's statistics. */
  public void answer(ToDoubleFunction<Summary> value, double[] all) {
    for (int i = 0; i < summaries.size(); i++) {
      all[statistics.get(i)] = value.applyAsDouble(summaries.get(i));
    }
  }

  /** Returns the quantiles among the model's statistics, as points of the tail. */
  public List<Tail.Point> quantiles(double[] all) {
    List<Tail.Point> marks = new ArrayList<>();
    for (int i = 0; i < summaries.size(); i++) {
      double time = all[statistics.get(i)];
      if (summaries.get(i).kind() == Summary.Kind.QUANTILE && Double.isFinite(time)) {
        marks.add(new Tail.Point(time, 1 - summaries.get(i).argument()));
      }
    }
    return marks;
  }

  /**
   * Returns the tail as far as the question reads it, given the values of the model's statistics.
   * There is none for moments alone.
   *
   * @param later the probabilities of lasting longer than some times, or than the first of them
   */
  public Optional<Tail> tail(
      double[] all, DoubleUnaryOperator quantile, UnaryOperator<double[]> later) {
    List<Tail.Point> quantiles = quantiles(all);
    OptionalDouble asked =
        DoubleStream.concat(
                quantiles.stream().mapToDouble(Tail.Point::time),
                summaries.stream().filter(Summary::isProbability).mapToDouble(Summary::argument))
            .max();
    double least = asked.isEmpty() ? 0 : quantile.applyAsDouble(LEAST_QUANTILE_DRAWN);
    double end = Math.max(CURVE_MARGIN * asked.orElse(0), least);
    if (!(end > 0)) {
      return Optional.empty();
    }
    double[] times = new double[CURVE_POINTS + 1];
    Arrays.setAll(times, i -> end * i / CURVE_POINTS);
    double[] chances = later.apply(times);
    List<Tail.Point> curve =
        IntStream.range(0, chances.length)
            .mapToObj(i -> new Tail.Point(times[i], chances[i]))
            .toList();
    return curve.isEmpty() ? Optional.empty() : Optional.of(new Tail(name, curve, quantiles));
  }
}
