package org.macaw.aggregation.internal.views;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Queue;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Outcome;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Editor;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/** Steps through a view: the model's own moves, with forgetting and drawing between them. */
final class ViewStepper {
  /**
   * The ways out of a state.
   *
   * @param informative whether other views need to know this state, even with one way out
   * @param bag the bag whose oldest entry is being chosen among unlike ones, if any
   */
  record Exits(
      List<ViewStep> steps,
      boolean vanishing,
      boolean informative,
      @Nullable PartlyOrderedQueue bag) {}

  /** A step with no alternative gets no state of its own. More in a row than this may be a loop. */
  private static final int FORCED_STEPS = 64;

  final Configuration configuration;
  final Editor editor;
  final RoleUpdater roles;

  /** Pairs of an event and its first argument's class, since it was last cleared. */
  final IntArrayList fired = new IntArrayList();

  /** The outcomes of the firings since it was last cleared. */
  final List<Outcome> outcomes = new ArrayList<>();

  /** Whether the tagged member has been in a band of more than one place. */
  boolean blurredPlaces;

  /** The states that it has settled in or passed through. */
  long steps;

  private final RoleAssignment roleAssignment;
  private final CohortHashes shapes;
  private final Stepper stepper;
  private final MoveSteps moveSteps;
  private final Moves listed;
  private final Moves passing;
  private final int[] baggedQueues;

  ViewStepper(
      RoleAssignment roleAssignment,
      RoleAssignment.@Nullable Cluster cluster,
      CohortHashes shapes) {
    this.roleAssignment = roleAssignment;
    this.shapes = shapes;
    configuration = new Configuration(roleAssignment.rules());
    editor = new Editor(configuration);
    roles = new RoleUpdater(roleAssignment, cluster, editor);
    stepper = new Stepper(configuration);
    moveSteps = new MoveSteps(roleAssignment, configuration, this::make);
    listed = new Moves(roleAssignment.rules());
    passing = new Moves(roleAssignment.rules());
    List<Queue> queues = roleAssignment.rules().components().queues();
    // A bag assumes arrival order, so a queue that also inserts at its head stays fully ordered.
    baggedQueues =
        IntStream.range(0, queues.size())
            .filter(
                q ->
                    queues.get(q).ports().stream()
                        .noneMatch(port -> port.operation() == Queue.Operation.PUT_FIRST))
            .toArray();
  }

  /** Lists the ways out of a state just unpacked. They hold until the next call. */
  Exits exits() {
    Exits exits = vanishingExits(listed);
    if (exits != null) {
      return exits;
    }
    stepper.timedMoves(listed);
    return new Exits(moveSteps.of(listed, false), false, true, null);
  }

  /**
   * After a step, goes on to the next state that the view keeps, and tells if that is vanishing.
   */
  boolean settle() {
    for (int forced = 0; ; forced++) {
      steps++;
      roles.forget(editor.cohorts());
      Exits exits = vanishingExits(passing);
      if (exits == null
          || exits.informative()
          || exits.steps().size() > 1
          || forced == FORCED_STEPS) {
        return exits != null;
      }
      exits.steps().get(0).action().run();
    }
  }

  private @Nullable Exits vanishingExits(Moves moves) {
    PartlyOrderedQueue unsettled = null;
    for (int queue : baggedQueues) {
      Cohort entry = configuration.head(queue);
      while (entry != null) {
        PartlyOrderedQueue bag = new PartlyOrderedQueue(roleAssignment.level(), editor);
        entry = bag.fill(entry, shapes);
        blurredPlaces |= bag.blursPlace();
        unsettled = unsettled == null && bag.isUnsettled() ? bag : unsettled;
      }
    }
    if (unsettled != null) {
      boolean unlike = unsettled.choosesAKind(shapes);
      return new Exits(unsettled.choices(shapes), true, unlike, unlike ? unsettled : null);
    }
    List<ViewStep> draws = roles.draws(editor.cohorts());
    if (!draws.isEmpty()) {
      return new Exits(draws, true, true, null);
    }
    stepper.instantaneousMoves(moves);
    if (moves.size() == 0) {
      return null;
    }
    List<ViewStep> steps = moveSteps.of(moves, true);

    return new Exits(steps, true, steps.get(0).draw() != null, null);
  }

  private void make(Move move) {
    for (Cohort leaving : move.leaving(configuration)) {
      PartlyOrderedQueue.beforeLeaving(
          leaving, configuration.head(leaving.local().queue()), editor);
    }
    if (move.event() != CompiledTransition.NO_EVENT) {
      fired.add(move.event());
      fired.add(move.firstClass());
    }
    Outcome outcome = stepper.apply(move);
    if (move.kind() == Move.Kind.FIRE) {
      outcomes.add(outcome);
    }
  }
}
