package org.macaw.aggregation.internal.views;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.macaw.aggregation.internal.classes.ClassTraits;

/**
 * The states and edges that the views of one cluster share; only their numbers differ. Vanishing
 * states stay in it, so that a class drawn in one step is still known in the next.
 */
public final class ViewGraph {
  public static final int NO_FACTOR = -1;

  /** In a {@link Firing}, stands for the tagged member in place of an automaton. */
  public static final int TAGGED = -2;

  /** An amount of the tagged member, or of its labels, in a slot of a node's common state. */
  public record Presence(int node, int slot, double amount) {}

  /** The number of a queue's entries whose first field is the tagged member. */
  public record Queued(int node, int queue, int count) {}

  /** An event on an edge, with the automaton of its first argument, or -1, or {@link #TAGGED}. */
  public record Firing(int node, int edge, int event, int first) {}

  /**
   * One state.
   *
   * @param taggedState the control state of the tagged member, or -1 when there is none
   * @param situation where the tagged member is in its cycle, which decides the partition
   */
  public record Node(CommonState common, boolean vanishing, int taggedState, long situation) {}

  final List<Node> nodes = new ArrayList<>();
  final IntArrayList firstEdges = IntArrayList.of(0);
  final IntArrayList targets = new IntArrayList();
  final DoubleArrayList weights = new DoubleArrayList();
  final IntArrayList factorOfEdge = new IntArrayList();
  final List<Factor> factors = new ArrayList<>();
  final List<Presence> presences = new ArrayList<>();
  final List<Queued> queued = new ArrayList<>();
  final List<Firing> firings = new ArrayList<>();

  /** Whether the tagged member is ever in a band of more than one place. */
  boolean blursPlaces;

  private final List<ClassTraits> classes;
  private final TaggedMoves taggedMoves;

  ViewGraph(List<ClassTraits> classes, TaggedMoves taggedMoves) {
    this.classes = classes;
    this.taggedMoves = taggedMoves;
  }

  public TaggedMoves taggedMoves() {
    return taggedMoves;
  }

  /** Returns the classes whose views it serves; none when the model has nothing to hide. */
  public List<ClassTraits> classes() {
    return classes;
  }

  public List<Node> nodes() {
    return nodes;
  }

  public long tangibleStates() {
    return nodes.stream().filter(node -> !node.vanishing()).count();
  }

  public int edges() {
    return targets.size();
  }

  public int firstEdge(int node) {
    return firstEdges.getInt(node);
  }

  public int target(int edge) {
    return targets.getInt(edge);
  }

  public double weight(int edge) {
    return weights.getDouble(edge);
  }

  /** Returns an index into {@link #factors}, or {@link #NO_FACTOR}. */
  public int factorOf(int edge) {
    return factorOfEdge.getInt(edge);
  }

  public List<Factor> factors() {
    return factors;
  }

  public List<Presence> presences() {
    return presences;
  }

  public List<Queued> queued() {
    return queued;
  }

  public List<Firing> firings() {
    return firings;
  }
}
