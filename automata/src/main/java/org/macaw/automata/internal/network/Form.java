package org.macaw.automata.internal.network;

import java.util.List;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Statistic;

/** One way to write a network as components. */
interface Form {
  Components components();

  /** Replaces each count of jobs by what the components hold. */
  Expression resolve(Expression expression);

  /** Returns the statistics whose sum is the flow of one class out of a place. */
  List<Statistic> flow(int place, int jobClass);

  /** Returns the servers that work for a class, or for all, before {@link #resolve}. */
  Expression busy(int station, int jobClass);
}
