package org.macaw.aggregation.internal.views;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Editor;

/**
 * Updates the roles in a configuration. A hidden member's cluster is drawn when another member
 * comes to hold it, and is forgotten when it is released.
 */
final class RoleUpdater {
  private final RoleAssignment roleAssignment;
  private final RoleAssignment.@Nullable Cluster taggedCluster;
  private final Editor editor;
  private final IdentityHashMap<RoleAssignment.Cluster, ClassTable> indicators =
      new IdentityHashMap<>();
  private boolean droppedLabels;

  RoleUpdater(
      RoleAssignment roleAssignment,
      RoleAssignment.@Nullable Cluster taggedCluster,
      Editor editor) {
    this.roleAssignment = roleAssignment;
    this.taggedCluster = taggedCluster;
    this.editor = editor;
  }

  /** Tells whether a label of the tagged member ever had to lose its mark. */
  boolean droppedLabels() {
    return droppedLabels;
  }

  /** In the model's initial state, hides everyone but a member that starts in the given state. */
  void hideAllBut(int taggedState) {
    boolean found = false;
    for (Cohort member : editor.cohorts()) {
      if (!found
          && taggedCluster != null
          && member.local().state() == taggedState
          && member.local().memberClass() == taggedCluster.classes().get(0).memberClass()) {
        found = true;
        editor.single(member);
        editor.reclass(new Editor.Place(member, Editor.Place.ITSELF), taggedCluster.tagged());
      }
    }
    for (Cohort member : editor.cohorts()) {
      for (RoleAssignment.Group group : roleAssignment.groups()) {
        if (group.classes().stream()
            .anyMatch(traits -> traits.memberClass() == member.local().memberClass())) {
          editor.reclass(new Editor.Place(member, Editor.Place.ITSELF), group.hidden());
        }
      }
    }
  }

  /** Forgets the cluster of members that nobody holds any longer, and marks on too many labels. */
  void forget(List<Cohort> cohorts) {
    BitSet heldByMember = new BitSet();
    int marked = 0;
    Editor.Place lastMarked = null;
    for (Cohort holder : cohorts) {
      for (int i = 0; i < holder.local().arity(); i++) {
        Cohort held = holder.held(i);
        long value = holder.local().argument(i);
        if (held != null && !holder.local().isEntry()) {
          heldByMember.set(held.index());
        } else if (held == null
            && !Values.isInteger(value)
            && roleAssignment.isTagged(Values.payload(value))) {
          marked += holder.count();
          lastMarked = new Editor.Place(holder, i);
        }
      }
    }
    for (Cohort member : cohorts) {
      RoleAssignment.Role role =
          member.local().isEntry() ? null : roleAssignment.role(member.local().memberClass());
      if (role != null
          && role.released() != member.local().memberClass()
          && !heldByMember.get(member.index())) {
        editor.reclass(new Editor.Place(member, Editor.Place.ITSELF), role.released());
      }
    }
    if (lastMarked != null && marked > roleAssignment.level().labels()) {
      droppedLabels = true;
      reassign(lastMarked, roleAssignment.anonymous(lastMarked.memberClass()));
      forget(editor.cohorts());
    }
  }

  /** Lists the ways to learn the cluster of something that a member has just come to hold. */
  List<ViewStep> draws(List<Cohort> cohorts) {
    List<ViewStep> steps = new ArrayList<>();
    for (Cohort holder : cohorts) {
      for (int i = 0; i < holder.local().arity() && !holder.local().isEntry(); i++) {
        long value = holder.local().argument(i);
        RoleAssignment.Role role =
            Values.isInteger(value) ? null : roleAssignment.role(Values.payload(value));
        if (role != null && role.undrawn()) {
          addDraws(Editor.Place.of(holder, i), role, cohorts, steps);
        }
      }
    }
    return steps;
  }

  private void addDraws(
      Editor.Place place, RoleAssignment.Role role, List<Cohort> cohorts, List<ViewStep> steps) {
    if (role.tagged()) {
      int known = Objects.requireNonNull(taggedCluster).taggedKnown();
      steps.add(new ViewStep(place.cohort().count(), null, () -> reassign(place, known)));
      return;
    }
    for (RoleAssignment.Cluster cluster : roleAssignment.groups().get(role.group()).clusters()) {
      int left =
          cluster.size()
              - (taggedCluster != null && taggedCluster.known() == cluster.known() ? 1 : 0);
      for (Cohort other : place.argument() == Editor.Place.ITSELF ? cohorts : List.<Cohort>of()) {
        left -= other.local().memberClass() == cluster.known() ? other.count() : 0;
      }
      if (left > 0) {

        steps.add(
            new ViewStep(
                place.cohort().count(),
                new ViewStep.Draw(place, indicator(cluster)),
                () -> reassign(place, cluster.known())));
      }
    }
  }

  /** Returns the table that is 1 for the classes of a cluster, and 0 for the rest of its group. */
  private ClassTable indicator(RoleAssignment.Cluster cluster) {
    return indicators.computeIfAbsent(
        cluster,
        key ->
            new ClassTable(
                roleAssignment,
                roleAssignment.groups().get(cluster.group()).classes(),
                traits -> cluster.classes().contains(traits) ? 1 : 0));
  }

  private void reassign(Editor.Place place, int role) {
    editor.single(place.cohort());
    editor.reclass(place, role);
  }
}
