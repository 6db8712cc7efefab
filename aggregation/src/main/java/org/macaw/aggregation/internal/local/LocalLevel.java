package org.macaw.aggregation.internal.local;

import java.util.List;
import org.macaw.automata.result.Tail;

/**
 * One size of view, solved.
 *
 * @param size the most parts in a view
 * @param mismatch the most probability on which neighbouring views disagree
 * @param races the largest chance that rivals wait for a part, where no view holds them all
 * @param mixing the largest share of a part's members that wait among unlike ones, in no order
 * @param beyondCut the share of an unbounded part's mean that its cut may have lost
 * @param moments the solutions at the times asked for, of which the long run has none
 * @param slow the statistics with the times that follow if the borders move more slowly
 */
record LocalLevel(
    int size,
    long states,
    long work,
    int iterations,
    double[] statistics,
    double mismatch,
    double races,
    double mixing,
    double beyondCut,
    List<TimeCourse.Moment> moments,
    List<Tail> tails,
    double[] slow) {
  /** Returns the level as it is at one of the times. */
  LocalLevel at(int time) {
    TimeCourse.Moment moment = moments.get(time);
    return new LocalLevel(
        size,
        states,
        work,
        iterations,
        moment.statistics(),
        moment.mismatch(),
        moment.races(),
        mixing,
        moment.beyondCut(),
        List.of(),
        tails,
        moment.statistics());
  }
}
