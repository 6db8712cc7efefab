package org.macaw.formats.internal.lqn.check;

import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.CallGraph;
import org.macaw.formats.internal.lqn.model.EntryService;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.Meeting;

/** Refuses an and-join across entries at which requests could wait for ever. */
final class MeetingChecker {
  private MeetingChecker() {}

  static void check(CallGraph requests, EntryService service, Meeting meeting) {
    LayeredNetwork.Precedence join = meeting.join();
    if (service.task.threads() != 1 || join.needed() < join.after().size()) {
      throw new ModelException(
          "an and-join across entries is not supported "
              + (service.task.threads() != 1 ? "in a task with several threads" : "with a quorum"),
          join.location());
    }
    for (String entry : meeting.entries()) {
      if (!requests.isUsed(requests.service(entry))) {
        throw new ModelException(
            "this and-join waits for the entry '" + entry + "', which no request ever reaches",
            join.location());
      }
    }
    String last = meeting.activityOf(service.name());
    if (Math.abs(service.total(step -> step.label().equals(last) ? 1 : 0) - 1) > 1e-9) {
      throw new ModelException(
          "every request to the entry '" + service.name() + "' must reach this and-join once",
          join.location());
    }
  }
}
