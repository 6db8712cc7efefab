package org.macaw.mva.internal.network;

import java.util.List;
import java.util.Optional;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Network;
import org.macaw.automata.internal.model.Network.Route;
import org.macaw.automata.internal.model.Time;
import org.macaw.automata.internal.model.TimeQuestion;
import org.macaw.automata.internal.network.NetworkTimes;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.SolveException;

/** A part of the network language that a method must refuse, unless it says that it takes it. */
public enum Extension {
  ARRIVAL_SCV,
  CAPACITY,
  PRIORITY,
  CLASS_SWITCHING,
  /** Measures that need more of a time than Little's law gives. */
  TIME_DISTRIBUTION;

  /** Refuses a network that uses an extension other than some. */
  static void requireOnly(Network network, List<Extension> taken) {
    for (Extension extension : values()) {
      Optional<String> use =
          taken.contains(extension) ? Optional.empty() : extension.useIn(network);
      if (use.isPresent()) {
        throw new SolveException(
            SolveException.Reason.NOT_APPLICABLE,
            use.get() + ", which this method does not model; use the method exact or simulate");
      }
    }
  }

  /** Says which measure needs a time's distribution. */
  public static String needOf(Network network, TimeQuestion question) {
    Expression read = new Expression.StatisticValue(question.statistics().get(0));
    String measure =
        network.measures().measures().stream()
            .filter(one -> Expressions.contains(one.formula(), read::equals))
            .map(one -> one.key().toString())
            .findFirst()
            .orElse("a measure");
    return measure
        + " needs the distribution of "
        + (question.time() instanceof Time.Until
            ? "a time"
            : NetworkTimes.nameOf(network, question.time()));
  }

  private Optional<String> useIn(Network network) {
    return switch (this) {
      case ARRIVAL_SCV ->
          network.classes().stream()
              .filter(jobs -> jobs.open() && jobs.arrivalScv() != 1)
              .findFirst()
              .map(
                  jobs ->
                      "class '%s' has arrivals that are not Poisson (scv %s)"
                          .formatted(jobs.name(), Wording.number(jobs.arrivalScv())));
      case CAPACITY ->
          network.stations().stream()
              .filter(station -> station.capacity().limited())
              .findFirst()
              .map(station -> "station '%s' has a capacity".formatted(station.name()));
      case PRIORITY ->
          network.stations().stream()
              .filter(station -> !station.priorities().values().isEmpty())
              .findFirst()
              .map(station -> "station '%s' has priorities".formatted(station.name()));
      case TIME_DISTRIBUTION ->
          TimeQuestion.all(network.measures()).stream()
              .findFirst()
              .map(question -> needOf(network, question));
      case CLASS_SWITCHING ->
          network.classes().stream()
              .filter(
                  jobs -> jobs.routes().stream().flatMap(List::stream).anyMatch(Route::switches))
              .findFirst()
              .map(jobs -> "class '%s' has a route with class switching".formatted(jobs.name()));
    };
  }
}
