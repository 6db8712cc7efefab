package org.macaw.aggregation.internal.equations;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.macaw.aggregation.internal.views.ViewGraph;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.problem.SolveException;
import org.macaw.automata.result.Tail;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.rules.Layout;
import org.macaw.composition.internal.time.PhaseType;

/** Reads the distributions of stays off solved views, each from the members that it concerns. */
public final class ViewTimes {
  /** The classes of a cluster share their graph, and so the edges of like stays. */
  private record Shape(ViewGraph graph, boolean ofEntries, Set<Integer> places) {}

  private final Views structure;
  private final List<View> views;
  private final List<TimeQuestion> questions;
  private final boolean parallel;
  private final double mostWork;
  private final Monitor monitor;
  private final Map<Shape, StayEdges> edges = new ConcurrentHashMap<>();
  private final LongAdder work = new LongAdder();

  /** Takes the multiplications that one reading of all the questions may take. */
  public ViewTimes(
      MeanValueEquations equations,
      List<TimeQuestion> questions,
      double mostWork,
      Monitor monitor) {
    structure = equations.structure;
    views = equations.views;
    parallel = equations.parallel;
    this.questions = questions;
    this.mostWork = mostWork;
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
    Optional<PhaseType> time =
        chainOf(question).distribution(mostWork / questions.size(), monitor, work::add);
    question.answer(summary -> time.map(one -> one.value(summary)).orElse(Double.NaN), statistics);
    return time;
  }

  private StayChain chainOf(TimeQuestion question) {
    Time.Stay stay = (Time.Stay) question.time();
    StayChain chain = new StayChain();
    for (View view : views) {
      if (stay.places().stream().anyMatch(place -> lacksOwner(place, view))) {
        throw refusal(question, "some entries belong to no member that a view can tag");
      }
      Set<Integer> places = view.graph.classes().isEmpty() ? Set.of() : placesOf(stay, view);
      if (places.isEmpty()) {
        continue;
      }
      StayEdges own =
          edges.computeIfAbsent(
              new Shape(view.graph, stay.ofEntries(), places),
              shape -> new StayEdges(shape.graph, shape.ofEntries, shape.places));
      if (!own.isFollowed()) {
        throw refusal(
            question,
            "a view keeps the place of an entry only if its member has no other in that queue, and waits to be named in reply");
      }
      chain.add(view, own);
    }
    return chain;
  }

  private static boolean lacksOwner(Time.Place place, View view) {
    return place instanceof Time.InQueue in
        && in.automaton() == Time.ANY
        && view.graph.taggedMoves().hasOwnerlessEntries(in.queue());
  }

  /** Returns the states or the queues in which the class of a view spends a stay. */
  private Set<Integer> placesOf(Time.Stay stay, View view) {
    Layout layout = structure.roleAssignment().rules().layout();
    int own = structure.roleAssignment().classes().get(view.index).memberClass();
    return stay.places().stream()
        .filter(
            place -> place.automaton() == Time.ANY || place.automaton() == layout.automatonOf(own))
        .filter(
            place -> place.classNumber() == Time.ANY || place.classNumber() == layout.numberOf(own))
        .map(
            place -> place instanceof Time.InQueue in ? in.queue() : ((Time.InState) place).state())
        .collect(Collectors.toSet());
  }

  private static SolveException refusal(TimeQuestion question, String cause) {
    return new SolveException(
        SolveException.Reason.NOT_APPLICABLE, "in " + question.name() + ", " + cause);
  }
}
