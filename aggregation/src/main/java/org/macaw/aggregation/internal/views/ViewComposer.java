package org.macaw.aggregation.internal.views;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.Monitor;
import org.macaw.composition.internal.chain.StateTable;
import org.macaw.composition.internal.formula.RuleViolation;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Descriptions;
import org.macaw.composition.internal.state.Editor;
import org.macaw.composition.internal.state.PackedState;
import org.macaw.composition.internal.state.StateCodec;

/** Composes the graph of one cluster's views, breadth first from the model's start. */
final class ViewComposer {
  private static final int NO_ORIGIN = -1;

  /** A step costs this much, and one more for each byte of its state. */
  private static final int WORK_PER_STEP = 10;

  private final RoleAssignment roleAssignment;
  private final CommonStates commons;
  private final ViewStepper stepper;
  private final CohortHashes shapes;
  private final StateCodec codec;
  private final ViewGraph graph;
  private final BitSet unfollowed;
  private final StateTable configurations = new StateTable();

  /**
   * Each node as a configuration and an origin. A vanishing node remembers the tangible common
   * state that it came from, since a draw depends on who was served just before.
   */
  private final LongArrayList nodes = new LongArrayList();

  private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
  private final Map<Factor, Integer> factorIndexes = new HashMap<>();
  private final PackedState source = new PackedState();
  private final PackedState target = new PackedState();
  private long work;

  /** Notes in {@code unfollowed} the automata that wait among unlike entries and have no view. */
  ViewComposer(
      RoleAssignment roleAssignment,
      RoleAssignment.@Nullable Cluster cluster,
      CommonStates commons,
      CohortHashes shapes,
      BitSet unfollowed) {
    this.roleAssignment = roleAssignment;
    this.commons = commons;
    this.shapes = shapes;
    this.unfollowed = unfollowed;
    stepper = new ViewStepper(roleAssignment, cluster, shapes);
    codec = new StateCodec(stepper.configuration);
    graph =
        new ViewGraph(
            cluster == null ? List.of() : cluster.classes(), new TaggedMoves(roleAssignment));
  }

  /** Returns the graph, or null if it has more nodes or takes more work than allowed. */
  @Nullable ViewGraph compose(long maxNodes, double maxWork, Monitor monitor) {
    try {
      for (int start :
          graph.classes().isEmpty() ? List.of(-1) : graph.classes().get(0).startingStates()) {
        stepper.configuration.reset();
        stepper.roles.hideAllBut(start);
        reach(NO_ORIGIN);
      }
      SizeForecast forecast = new SizeForecast();
      for (int node = 0; node < nodes.size(); node++) {
        double growth = forecast.leastGrowth(node, nodes.size());
        if (nodes.size() * growth > maxNodes || work * growth > maxWork) {
          return null;
        } else if (node % 1024 == 0) {
          monitor.progress("states in a view", node);
        }
        expand(node);
      }
    } catch (RuleViolation violation) {
      throw violation.with(
          "\n  in the state, where a hidden member shows any class of its group: "
              + Descriptions.of(stepper.configuration));
    }
    graph.blursPlaces = stepper.blurredPlaces;
    LongRunCheck.require(
        graph,
        node -> {
          load(node);
          return Descriptions.of(stepper.configuration);
        });
    return graph;
  }

  long work() {
    return work;
  }

  boolean droppedLabels() {
    return stepper.roles.droppedLabels();
  }

  private int reach(int origin) {
    long before = stepper.steps;
    boolean vanishing = stepper.settle();
    codec.pack(target);
    work += (stepper.steps - before) * (WORK_PER_STEP + target.length());
    long key =
        (long) configurations.intern(target) << Integer.SIZE
            | Integer.toUnsignedLong(vanishing ? origin : NO_ORIGIN);
    if (!numbers.containsKey(key)) {
      numbers.put(key, nodes.size());
      nodes.add(key);
    }
    return numbers.get(key);
  }

  private void load(int node) {
    configurations.load((int) (nodes.getLong(node) >>> Integer.SIZE), source);
    codec.unpack(source);
  }

  private void expand(int node) {
    load(node);
    int origin = (int) nodes.getLong(node);
    ViewStepper.Exits exits = stepper.exits();
    List<Cohort> cohorts = stepper.editor.cohorts();
    PartlyOrderedQueue bag = exits.bag();
    CommonState common =
        commons.of(stepper.configuration, cohorts, bag == null ? List.of() : bag.entries(), origin);
    int taggedSlot = describe(node, common, cohorts, exits.vanishing());
    int trackedSlot = bag == null ? -1 : describeBag(node, common, bag);
    for (ViewStep step : exits.steps()) {

      graph.weights.add(step.weight());
      graph.factorOfEdge.add(
          step.draw() == null
              ? ViewGraph.NO_FACTOR
              : indexOf(factor(step.draw(), common, taggedSlot, trackedSlot)));
    }
    for (int i = 0; i < exits.steps().size(); i++) {
      if (i > 0) {
        codec.unpack(source);
      }
      stepper.fired.clear();
      stepper.outcomes.clear();
      exits.steps().get(i).action().run();
      graph.targets.add(reach(exits.vanishing() ? origin : common.index()));
      stepper.outcomes.forEach(outcome -> graph.taggedMoves().add(graph.edges() - 1, outcome));
      for (int f = 0; f < stepper.fired.size(); f += 2) {
        int first = stepper.fired.getInt(f + 1);
        int who =
            first == Values.NO_CLASS
                ? -1
                : roleAssignment.isTagged(first)
                    ? ViewGraph.TAGGED
                    : roleAssignment.rules().layout().automatonOf(first);
        graph.firings.add(
            new ViewGraph.Firing(node, graph.edges() - 1, stepper.fired.getInt(f), who));
      }
    }
    graph.firstEdges.add(graph.edges());
  }

  /** Records where the tagged member and its labels are, and returns its slot. */
  private int describe(int node, CommonState common, List<Cohort> cohorts, boolean vanishing) {
    int taggedSlot = -1;
    int taggedState = -1;
    long situation = 0;
    for (Editor.Place place : commons.places(cohorts)) {
      if (roleAssignment.isTagged(place.memberClass())) {
        int slot = commons.slotOf(common, place);
        graph.presences.add(new ViewGraph.Presence(node, slot, place.cohort().count()));
        if (place.argument() == Editor.Place.ITSELF) {
          taggedSlot = slot;
          taggedState = place.cohort().local().state();
        } else {
          situation += place.cohort().count();
        }
      }
    }
    for (Cohort entry : cohorts) {
      LocalState local = entry.local();
      if (local.isEntry() && PartlyOrderedQueue.isTracked(entry)) {
        situation += CohortHashes.combine(local.queue(), PartlyOrderedQueue.band(entry));
      } else if (local.isEntry()
          && local.phase() == PartlyOrderedQueue.INSIDE
          && shapes.reachesTagged(entry)) {
        graph.taggedMoves().unplaced.set(node);
      }
      if (local.isEntry()
          && local.arity() > 0
          && !Values.isInteger(local.argument(0))
          && roleAssignment.isTagged(Values.payload(local.argument(0)))) {
        graph.queued.add(new ViewGraph.Queued(node, local.queue(), entry.count()));
      }
    }
    graph.nodes.add(
        new ViewGraph.Node(
            common, vanishing, taggedState, CohortHashes.combine(situation, taggedState)));
    return taggedSlot;
  }

  /** Records whether the tracked entry is the oldest, and returns its slot or -1. */
  private int describeBag(int node, CommonState common, PartlyOrderedQueue bag) {
    int trackedSlot = -1;
    for (Cohort entry : bag.entries()) {
      if (PartlyOrderedQueue.isTracked(entry)) {
        trackedSlot = commons.slotOf(common, new Editor.Place(entry, Editor.Place.ITSELF));
        graph.presences.add(new ViewGraph.Presence(node, trackedSlot, 1));
        graph.presences.add(new ViewGraph.Presence(node, trackedSlot + 1, bag.trackedIsOldest()));
      }
      LocalState owner = CohortHashes.find(entry, CohortHashes.DEPTH, member -> true);
      if (owner != null && roleAssignment.role(owner.memberClass()) == null) {
        unfollowed.set(owner.automaton());
      }
    }
    return trackedSlot;
  }

  private Factor factor(ViewStep.Draw draw, CommonState common, int taggedSlot, int trackedSlot) {
    ClassTable table = draw.table();
    int slot = commons.slotOf(common, draw.place());
    if (table == null) {
      return new Factor.Oldest(common, trackedSlot, slot);
    } else if (roleAssignment.isTagged(draw.place().memberClass())) {
      return new Factor.Own(table);
    }
    return draw.place().argument() == Editor.Place.ITSELF
        ? new Factor.Member(common, taggedSlot, slot, table)
        : new Factor.Label(common, slot, table);
  }

  private int indexOf(Factor factor) {
    return factorIndexes.computeIfAbsent(
        factor,
        key -> {
          graph.factors.add(key);
          return graph.factors.size() - 1;
        });
  }
}
