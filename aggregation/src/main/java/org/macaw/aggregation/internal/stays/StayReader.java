package org.macaw.aggregation.internal.stays;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Stream;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.time.PhaseType;

/** Answers questions about stays from the views as they are at each call, and counts the work. */
public final class StayReader {
  private final List<TimeQuestion> questions;
  private final Function<TimeQuestion, List<StayGraph>> graphs;
  private final double mostWork;
  private final boolean parallel;
  private final Monitor monitor;
  private final LongAdder work = new LongAdder();

  /** Takes the multiplications that one reading of all the questions may take. */
  public StayReader(
      List<TimeQuestion> questions,
      Function<TimeQuestion, List<StayGraph>> graphs,
      double mostWork,
      boolean parallel,
      Monitor monitor) {
    this.questions = questions;
    this.graphs = graphs;
    this.mostWork = mostWork;
    this.parallel = parallel;
    // A monitor need not be safe for several threads.
    this.monitor = parallel ? (stage, done) -> {} : monitor;
  }

  /** Writes the answers among the statistics, with NaN for a stay that never begins. */
  public void answer(double[] statistics) {
    inTurn().forEach(question -> answer(question, statistics));
  }

  /** Does the same, and returns the tails. */
  public List<Tail> answerWithTails(double[] statistics) {
    return inTurn()
        .flatMap(
            question ->
                answer(question, statistics)
                    .flatMap(time -> time.tail(question, statistics))
                    .stream())
        .toList();
  }

  /** Returns the multiplications so far. */
  public long work() {
    return work.sum();
  }

  private Stream<TimeQuestion> inTurn() {
    return parallel ? questions.parallelStream() : questions.stream();
  }

  private Optional<PhaseType> answer(TimeQuestion question, double[] statistics) {
    StayChain chain = new StayChain();
    graphs.apply(question).forEach(chain::add);
    Optional<PhaseType> time = chain.distribution(mostWork / questions.size(), monitor, work::add);
    question.answer(summary -> time.map(one -> one.value(summary)).orElse(Double.NaN), statistics);
    return time;
  }
}
