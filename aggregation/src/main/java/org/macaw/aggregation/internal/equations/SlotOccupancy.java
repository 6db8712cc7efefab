package org.macaw.aggregation.internal.equations;

import java.util.List;
import org.macaw.aggregation.internal.views.CommonState;
import org.macaw.aggregation.internal.views.ViewGraph;

/**
 * The values that the views exchange. For each common state z, slot and class k, it holds the
 * expected presence of one member of k there. For a member's slot that is the probability {@code
 * W(z, slot, k)}.
 */
final class SlotOccupancy {
  private final int views;
  private final int[] firstOfState;
  private final double[] values;

  SlotOccupancy(List<CommonState> commons, int views) {
    this.views = views;
    firstOfState = new int[commons.size()];
    int size = 0;
    for (CommonState state : commons) {
      firstOfState[state.index()] = size;
      size += state.slots().size() * views;
    }
    values = new double[size];
  }

  double[] values() {
    return values;
  }

  /** Returns where the views' values for a slot start in {@link #values}. */
  int row(CommonState state, int slot) {
    return firstOfState[state.index()] + slot * views;
  }

  /** Relaxes one view's occupancies towards those that follow from the masses of its nodes. */
  void collect(ViewGraph graph, int view, double[] masses, double relaxation) {
    List<ViewGraph.Node> nodes = graph.nodes();
    double[] totals = new double[firstOfState.length];
    for (int node = 0; node < masses.length; node++) {
      totals[nodes.get(node).common().index()] += masses[node];
    }
    for (int at = view; at < values.length; at += views) {
      values[at] *= 1 - relaxation;
    }
    for (ViewGraph.Presence presence : graph.presences()) {
      CommonState state = nodes.get(presence.node()).common();
      values[row(state, presence.slot()) + view] +=
          relaxation * presence.amount() * masses[presence.node()] / totals[state.index()];
    }
  }
}
