package org.macaw.aggregation.internal.equations;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.event.TraversalListenerAdapter;
import org.jgrapht.event.VertexTraversalEvent;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.DepthFirstIterator;
import org.macaw.aggregation.internal.views.ViewGraph;

/**
 * Cuts a view by where the tagged member is in its cycle. Taken in the order of that cycle, each
 * partition is solved from the flows into it, so one pass takes the member once round.
 */
public final class ViewPartitions {
  private ViewPartitions() {}

  /** Returns the nodes of each partition, in an order that is topological apart from cycles. */
  public static List<int[]> of(ViewGraph view) {
    Map<Long, Integer> numbers = new HashMap<>();
    List<IntArrayList> members = new ArrayList<>();
    int[] partitionOf = new int[view.nodes().size()];
    Graph<Integer, DefaultEdge> flows = new DefaultDirectedGraph<>(DefaultEdge.class);
    for (int node = 0; node < partitionOf.length; node++) {
      Integer known = numbers.putIfAbsent(view.nodes().get(node).situation(), members.size());
      partitionOf[node] = known == null ? members.size() : known;
      if (known == null) {
        flows.addVertex(members.size());
        members.add(new IntArrayList());
      }
      members.get(partitionOf[node]).add(node);
    }
    BitSet linked = new BitSet();
    for (int from = 0; from < members.size(); from++) {
      linked.clear();
      for (int node : members.get(from)) {
        for (int edge = view.firstEdge(node); edge < view.firstEdge(node + 1); edge++) {
          linked.set(partitionOf[view.target(edge)]);
        }
      }
      for (int to = linked.nextSetBit(0); to >= 0; to = linked.nextSetBit(to + 1)) {
        flows.addEdge(from, to);
      }
    }
    return reversePostorder(flows).stream()
        .map(partition -> members.get(partition).toIntArray())
        .toList();
  }

  private static List<Integer> reversePostorder(Graph<Integer, DefaultEdge> flows) {
    List<Integer> finished = new ArrayList<>();
    DepthFirstIterator<Integer, DefaultEdge> search = new DepthFirstIterator<>(flows);
    search.addTraversalListener(
        new TraversalListenerAdapter<>() {
          @Override
          public void vertexFinished(VertexTraversalEvent<Integer> event) {
            finished.add(event.getVertex());
          }
        });
    while (search.hasNext()) {
      search.next();
    }
    Collections.reverse(finished);
    return finished;
  }
}
