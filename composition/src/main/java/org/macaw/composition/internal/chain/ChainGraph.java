package org.macaw.composition.internal.chain;

import com.google.common.base.Suppliers;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jgrapht.GraphType;
import org.jgrapht.graph.AbstractGraph;
import org.jgrapht.graph.DefaultGraphType;
import org.jspecify.annotations.Nullable;
import org.macaw.numerics.internal.matrix.RateMatrix;

/** A read-only JGraphT view of a rate matrix: states are vertices, and transitions are edges. */
public final class ChainGraph extends AbstractGraph<Integer, Integer> {
  private final RateMatrix rates;

  /** The edges sorted by target, built when someone first looks backwards. */
  private final Supplier<int[]> byTarget;

  public ChainGraph(RateMatrix rates) {
    this.rates = rates;
    byTarget =
        Suppliers.memoize(
            () -> {
              int[] edges = IntStream.range(0, rates.transitions()).toArray();
              IntArrays.stableSort(
                  edges, (one, other) -> Integer.compare(rates.target(one), rates.target(other)));
              return edges;
            });
  }

  @Override
  public Set<Integer> vertexSet() {
    return ContiguousSet.closedOpen(0, rates.states());
  }

  @Override
  public Set<Integer> edgeSet() {
    return ContiguousSet.closedOpen(0, rates.transitions());
  }

  @Override
  public boolean containsVertex(@Nullable Integer state) {
    return state != null && state >= 0 && state < rates.states();
  }

  @Override
  public boolean containsEdge(@Nullable Integer edge) {
    return edge != null && edge >= 0 && edge < rates.transitions();
  }

  @Override
  public Set<Integer> outgoingEdgesOf(Integer state) {
    assertVertexExist(state);
    return ContiguousSet.closedOpen(rates.rowStart(state), rates.rowEnd(state));
  }

  @Override
  public Set<Integer> incomingEdgesOf(Integer state) {
    assertVertexExist(state);
    int[] edges = byTarget.get();
    int from = firstWhere(edges.length, i -> rates.target(edges[i]) >= state);
    int to = firstWhere(edges.length, i -> rates.target(edges[i]) > state);
    return Arrays.stream(edges, from, to).boxed().collect(ImmutableSet.toImmutableSet());
  }

  @Override
  public Set<Integer> edgesOf(Integer state) {
    return Sets.union(outgoingEdgesOf(state), incomingEdgesOf(state));
  }

  @Override
  public int outDegreeOf(Integer state) {
    return outgoingEdgesOf(state).size();
  }

  @Override
  public int inDegreeOf(Integer state) {
    return incomingEdgesOf(state).size();
  }

  @Override
  public int degreeOf(Integer state) {
    return inDegreeOf(state) + outDegreeOf(state);
  }

  @Override
  public @Nullable Integer getEdge(Integer source, Integer target) {
    Set<Integer> edges = getAllEdges(source, target);
    return edges == null || edges.isEmpty() ? null : edges.iterator().next();
  }

  @Override
  public @Nullable Set<Integer> getAllEdges(Integer source, Integer target) {
    if (!containsVertex(source) || !containsVertex(target)) {
      return null;
    }
    return Sets.filter(outgoingEdgesOf(source), edge -> rates.target(edge) == target);
  }

  @Override
  public Integer getEdgeSource(Integer edge) {
    return firstWhere(rates.states(), state -> rates.rowEnd(state) > edge);
  }

  @Override
  public Integer getEdgeTarget(Integer edge) {
    return rates.target(edge);
  }

  @Override
  public double getEdgeWeight(Integer edge) {
    return rates.rate(edge);
  }

  @Override
  public GraphType getType() {
    return DefaultGraphType.directedSimple().asWeighted().asUnmodifiable();
  }

  @Override
  public @Nullable Supplier<Integer> getVertexSupplier() {
    return null;
  }

  @Override
  public @Nullable Supplier<Integer> getEdgeSupplier() {
    return null;
  }

  @Override
  public Integer addEdge(Integer source, Integer target) {
    throw readOnly();
  }

  @Override
  public boolean addEdge(Integer source, Integer target, Integer edge) {
    throw readOnly();
  }

  @Override
  public Integer addVertex() {
    throw readOnly();
  }

  @Override
  public boolean addVertex(Integer state) {
    throw readOnly();
  }

  @Override
  public Integer removeEdge(Integer source, Integer target) {
    throw readOnly();
  }

  @Override
  public boolean removeEdge(Integer edge) {
    throw readOnly();
  }

  @Override
  public boolean removeVertex(Integer state) {
    throw readOnly();
  }

  @Override
  public void setEdgeWeight(Integer edge, double weight) {
    throw readOnly();
  }

  private static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException("a Markov chain cannot be changed");
  }

  /** Returns the first index below {@code size} that passes a test which all later ones pass. */
  private static int firstWhere(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
