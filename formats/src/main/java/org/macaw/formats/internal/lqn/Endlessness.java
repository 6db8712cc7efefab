package org.macaw.formats.internal.lqn;

import java.util.Optional;
import org.macaw.automata.problem.SolveException;

/** Finds what gives a layered model infinitely many states. */
final class Endlessness {
  private static final String OTHER_METHODS = "use the method mac or simulate";

  private Endlessness() {}

  /**
   * Open arrivals never stop. Sends and infinite tasks nearly always pile up too, but a sender that
   * takes turns with its receiver at some other queue may not get ahead.
   */
  static void refuse(Requests requests, Blocking blocking, boolean limited) {
    for (Service service : requests.topDown()) {
      if (service.entry.arrivalRate() > 0) {
        throw refusal(
            "the open arrivals at the entry '"
                + service.name()
                + "' give the model infinitely many states; "
                + OTHER_METHODS);
      }
    }
    if (limited) {
      return;
    }
    for (Service service : requests.topDown()) {
      Optional<String> growth = growth(service, requests, blocking);
      if (growth.isPresent()) {
        throw refusal(
            growth.get()
                + ", so nothing bounds the states; "
                + OTHER_METHODS
                + ", or set --max-states if you know of a bound");
      }
    }
  }

  private static Optional<String> growth(Service service, Requests requests, Blocking blocking) {
    if (service.visits.keySet().stream().noneMatch(Flow.Step::takesTime)) {
      return Optional.empty();
    } else if (service.task.threads() == Layers.INFINITE && service.worksAfterReply()) {
      return Optional.of(
          "the infinite task '" + service.task.name() + "' works on after its reply");
    }
    return requests.into(service).stream()
        .filter(request -> request.kind() == Request.Kind.SEND)
        .filter(
            send ->
                service.task.threads() == Layers.INFINITE
                    || !blocking.below(send.from().task).contains(service.task))
        .findFirst()
        .map(
            send ->
                "the entry '"
                    + send.from().name()
                    + "' sends to '"
                    + service.name()
                    + "' and never waits for it");
  }

  private static SolveException refusal(String message) {
    return new SolveException(SolveException.Reason.NOT_APPLICABLE, message);
  }
}
