package org.macaw.aggregation.internal.equations;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Set;
import org.macaw.aggregation.internal.stays.StayGraph;
import org.macaw.aggregation.internal.views.TaggedMoves;
import org.macaw.aggregation.internal.views.ViewGraph;

/** Where a stay of the tagged member, or of its entry, begins and ends in the graph of a view. */
final class StayEdges {
  /** The nodes in the middle of a stay. */
  private final BitSet inside = new BitSet();

  /** The edges that end the stay which is under way at their source, if there is one. */
  private final BitSet ending = new BitSet();

  /** The edges whose target is in a stay that they have begun. */
  private final BitSet beginning = new BitSet();

  /** An edge for each stay that begins and ends on it. */
  private final IntArrayList instant = new IntArrayList();

  /** Whether the view knows of each entry in the stay which it is, and where it stands. */
  private boolean followed = true;

  /** Takes the queues in which the stay is spent, or else the states. */
  StayEdges(ViewGraph graph, boolean ofEntries, Set<Integer> places) {
    TaggedMoves moves = graph.taggedMoves();
    if (ofEntries) {
      for (ViewGraph.Queued queued : graph.queued()) {
        if (places.contains(queued.queue())) {
          followed &= queued.count() == 1 && !inside.get(queued.node());
          inside.set(queued.node());
        }
      }
      followed &= places.stream().noneMatch(moves::hasLabels);
    } else {
      for (int node = 0; node < graph.nodes().size(); node++) {
        inside.set(node, places.contains(graph.nodes().get(node).taggedState()));
      }
    }
    followed &= inside.stream().noneMatch(moves::forgetsPlace);
    int node = 0;
    for (TaggedMoves.Change change : moves.changes()) {
      while (graph.firstEdge(node + 1) <= change.edge()) {
        node++;
      }
      boolean from = places.contains(change.from());
      if (change.ofEntry() == ofEntries && from != places.contains(change.to())) {
        cross(node, change.edge(), from);
      }
    }
  }

  boolean isFollowed() {
    return followed;
  }

  /** Returns the stay with the present numbers of a view that has this graph. */
  StayGraph in(View view) {
    ViewGraph graph = view.graph;
    return new StayGraph() {
      @Override
      public BitSet nodes() {
        return inside;
      }

      @Override
      public boolean isVanishing(int node) {
        return graph.nodes().get(node).vanishing();
      }

      @Override
      public void begin(Sink sink) {
        for (int node = 0, next = 0; node < view.masses.length; node++) {
          for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
            double flow = view.members * view.masses[node] * view.rates[edge];
            for (; next < instant.size() && instant.getInt(next) == edge; next++) {
              sink.add(END, flow);
            }
            if (beginning.get(edge)) {
              sink.add(graph.target(edge), flow);
            }
          }
        }
      }

      @Override
      public void leave(int node, Sink sink) {
        for (int edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
          sink.add(ending.get(edge) ? END : graph.target(edge), view.rates[edge]);
        }
      }
    };
  }

  private void cross(int node, int edge, boolean leaves) {
    if (!leaves) {
      followed &= !beginning.get(edge) && (!inside.get(node) || ending.get(edge));
      beginning.set(edge);
    } else if (beginning.get(edge)) {
      beginning.clear(edge);
      instant.add(edge);
    } else {
      ending.set(edge);
    }
  }
}
