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

  /** Returns the statistics whose sum is the flow, the losses or the admissions of one class. */
  List<Statistic> rates(Statistic counted);

  /** Returns the servers that work for one class, before {@link #resolve}. */
  Expression busy(int station, int jobClass);

  /** Returns the jobs of one class that are blocked at a station. */
  Expression blocked(int station, int jobClass);
}
