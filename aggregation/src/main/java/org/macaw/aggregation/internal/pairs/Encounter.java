package org.macaw.aggregation.internal.pairs;

import java.util.List;

/**
 * What a client sees of one service for another, when it is thinking as that service starts. These
 * are sums over the partition in which the server holds a tagged client.
 *
 * @param thinking for each stage, the mean time that the client is still thinking in it
 * @param thinkingAtEntry the sum of those times over the stages in which a service can start
 * @param beforeReply their sum over the stages in which the holder has no reply yet
 * @param holderQueued the mean time that it is thinking while the holder's next request waits
 * @param holderThinking the mean time that it waits while the holder is thinking
 */
record Encounter(
    double[] thinking,
    double thinkingAtEntry,
    double beforeReply,
    double holderQueued,
    double holderThinking) {
  /** Solves the partition in which the server holds client j, as client i sees it. */
  static Encounter of(SubmodelPartition tagged, SubmodelPartition.Rates rates) {
    PhaseTypeService service = rates.service();
    double[] times = tagged.sojourns(List.of(), rates);
    double[] thinking = new double[service.size()];
    double atEntry = 0;
    double beforeReply = 0;
    double holderQueued = 0;
    double holderThinking = 0;
    for (int s = 0; s < times.length; s++) {
      Macrostate state = tagged.states().get(s);
      if (state.thinks(ClientRole.I)) {
        thinking[state.stage()] += times[s];
        atEntry += service.entry()[state.stage()] > 0 ? times[s] : 0;
        beforeReply += service.stages().get(state.stage()).released() ? 0 : times[s];
        holderQueued += state.waits(ClientRole.J) ? times[s] : 0;
      } else if (state.thinks(ClientRole.J)) {
        holderThinking += times[s];
      }
    }
    return new Encounter(thinking, atEntry, beforeReply, holderQueued, holderThinking);
  }

  /** Returns, for each stage of its own service, the mean time that client j is thinking in it. */
  static double[] withOwnService(SubmodelPartition tagged, SubmodelPartition.Rates rates) {
    double[] times = tagged.sojourns(List.of(ClientRole.I), rates);
    double[] thinking = new double[rates.service().size()];
    for (int s : tagged.where(state -> state.thinks(ClientRole.J))) {
      thinking[tagged.states().get(s).stage()] += times[s];
    }
    return thinking;
  }
}
