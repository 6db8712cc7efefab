package org.macaw.composition.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.MeasureEvaluator;
import org.macaw.automata.internal.model.Measures;
import org.macaw.automata.internal.model.Summary;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.result.Tail;

/** What the streams say about the statistics of some times. It is never changed. */
final class TimeFindings {

  static final TimeFindings NONE = new TimeFindings(Map.of(), List.of(), List.of());

  private final Map<Integer, SampledStatistic> byStatistic;
  private final List<Tail> tails;
  private final List<String> overdue;

  private TimeFindings(
      Map<Integer, SampledStatistic> byStatistic, List<Tail> tails, List<String> overdue) {
    this.byStatistic = byStatistic;
    this.tails = tails;
    this.overdue = overdue;
  }

  /** Returns findings that have no spread, such as those of a time that was not followed. */
  static TimeFindings certain(TimeQuestion question, ToDoubleFunction<Summary> value) {
    return new TimeFindings(
        answers(question, summary -> SampledStatistic.certain(value.applyAsDouble(summary))),
        List.of(),
        List.of());
  }

  /** Returns the findings on a time whose lengths are known up to a limit. */
  static TimeFindings of(TimeQuestion question, SampledTime time, double limit) {
    Map<Integer, SampledStatistic> answers =
        answers(question, summary -> time.estimate(summary, limit));
    double[] statistics = new double[Collections.max(question.statistics()) + 1];
    answers.forEach((s, answer) -> statistics[s] = answer.value());
    return new TimeFindings(
        answers,
        time.tail(question, statistics, limit).stream().toList(),
        time.overdueShare() > 0 ? List.of(question.name()) : List.of());
  }

  private static Map<Integer, SampledStatistic> answers(
      TimeQuestion question, Function<Summary, SampledStatistic> answer) {
    Map<Integer, SampledStatistic> answers = new HashMap<>();
    for (int i = 0; i < question.summaries().size(); i++) {
      answers.put(question.statistics().get(i), answer.apply(question.summaries().get(i)));
    }
    return answers;
  }

  static TimeFindings join(Stream<TimeFindings> parts) {
    TimeFindings all = new TimeFindings(new HashMap<>(), new ArrayList<>(), new ArrayList<>());
    parts.forEachOrdered(
        part -> {
          all.byStatistic.putAll(part.byStatistic);
          all.tails.addAll(part.tails);
          all.overdue.addAll(part.overdue);
        });
    return all;
  }

  boolean covers(int statistic) {
    return byStatistic.containsKey(statistic);
  }

  double doubt(int statistic) {
    return byStatistic.getOrDefault(statistic, SampledStatistic.UNKNOWN).doubt();
  }

  /** Writes the values among a model's statistics, and returns those. */
  double[] write(double[] statistics) {
    return writeTowards(0, 0, statistics);
  }

  /** Does the same, with each value moved by a share of one stream's deviation. */
  double[] writeTowards(int stream, double share, double[] statistics) {
    byStatistic.forEach(
        (s, found) -> statistics[s] = found.value() + share * found.deviations()[stream]);
    return statistics;
  }

  /** Returns the measures that read a statistic which the streams saw too little of. */
  BitSet lacking(Measures measures) {
    return MeasureEvaluator.lacking(measures, write(new double[measures.statistics().size()]));
  }

  /** Returns the measures that read any of these statistics. */
  BitSet reading(Measures measures) {
    return reading(measures, this::covers);
  }

  /** Returns the measures that read any other statistic. */
  BitSet readingOthers(Measures measures) {
    return reading(measures, s -> !covers(s));
  }

  private static BitSet reading(Measures measures, IntPredicate statistic) {
    double[] marks = new double[measures.statistics().size()];
    Arrays.setAll(marks, s -> statistic.test(s) ? Double.NaN : 0);
    return MeasureEvaluator.lacking(measures, marks);
  }

  List<Tail> tails() {
    return tails;
  }

  /** Returns the names of the times of which some stays were overdue. */
  List<String> overdue() {
    return overdue;
  }
}
