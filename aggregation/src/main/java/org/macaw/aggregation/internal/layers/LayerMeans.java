package org.macaw.aggregation.internal.layers;

/** A solution of the layers: how often each routine runs, and how long it takes. */
public interface LayerMeans {
  /** Returns the runs in a unit of time. */
  double flow(Routine routine);

  /** Returns the mean time in the queue. */
  double wait(Routine routine);

  /** Returns the mean time of a step. */
  double time(RoutineStep step);

  /** Returns the time that a caller sees of a routine, for each unit of its early steps' time. */
  double stretch(Routine routine);

  /** Returns the probability of each number of busy servers. */
  double[] busy(MemberPool servers);
}
