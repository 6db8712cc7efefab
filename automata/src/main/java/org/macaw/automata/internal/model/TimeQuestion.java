package org.macaw.automata.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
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
}
