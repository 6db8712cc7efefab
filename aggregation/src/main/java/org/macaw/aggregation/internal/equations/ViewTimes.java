package org.macaw.aggregation.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.macaw.aggregation.internal.stays.StayGraph;
import org.macaw.aggregation.internal.views.ViewGraph;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.problem.SolveException;
import org.macaw.composition.internal.rules.Layout;

/** Finds a stay in the views of the classes that it concerns. */
final class ViewTimes {
  /** The classes of a cluster share their graph, and so the edges of like stays. */
  private record Shape(ViewGraph graph, boolean ofEntries, Set<Integer> places) {}

  private final Views structure;
  private final List<View> views;
  private final Map<Shape, StayEdges> edges = new ConcurrentHashMap<>();

  ViewTimes(Views structure, List<View> views) {
    this.structure = structure;
    this.views = views;
  }

  List<StayGraph> graphsOf(TimeQuestion question) {
    Time.Stay stay = (Time.Stay) question.time();
    List<StayGraph> graphs = new ArrayList<>();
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
      graphs.add(own.in(view));
    }
    return graphs;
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
