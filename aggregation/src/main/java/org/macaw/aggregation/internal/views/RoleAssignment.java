package org.macaw.aggregation.internal.views;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.macaw.aggregation.internal.classes.ClassTraits;
import org.macaw.aggregation.internal.classes.TaggedPopulations;
import org.macaw.automata.internal.model.Components;
import org.macaw.composition.internal.rules.Layout;
import org.macaw.composition.internal.rules.Rules;

/**
 * The roles that members play in the views of one level. The rules see each role as an alias of one
 * of the classes that it stands for.
 */
public final class RoleAssignment {
  /** Classes that a holder does not tell apart. They share the structure of their views. */
  public record Cluster(
      int group, List<ClassTraits> classes, int known, int tagged, int taggedKnown) {
    int size() {
      return classes.stream().mapToInt(ClassTraits::size).sum();
    }
  }

  /**
   * Classes whose members are hidden together.
   *
   * @param bundles finer sets than the clusters, which are fitted as one to save time
   */
  public record Group(
      List<ClassTraits> classes,
      int hidden,
      List<Cluster> clusters,
      List<List<ClassTraits>> bundles) {}

  /**
   * One role.
   *
   * @param classes those that a hidden member in this role can have
   * @param anonymous the role that shows when the tagged member is hidden too
   * @param released the role to take when no member holds it any longer
   * @param undrawn whether a holder has still to learn the cluster
   */
  record Role(
      int group,
      List<ClassTraits> classes,
      boolean tagged,
      int anonymous,
      int released,
      boolean undrawn) {}

  private static final int BUNDLES = 8;

  private final ViewLevel level;
  private final List<ClassTraits> classes;
  private final List<Group> groups = new ArrayList<>();
  private final List<Role> roles = new ArrayList<>();
  private final IntArrayList originals = new IntArrayList();
  private final int[] viewOfClass;
  private final Rules rules;

  public RoleAssignment(Components components, TaggedPopulations populations, ViewLevel level) {
    this.level = level;
    classes = populations.classes();
    viewOfClass = new int[new Layout(components).classes()];
    Arrays.fill(viewOfClass, -1);
    for (int view = 0; view < classes.size(); view++) {
      viewOfClass[classes.get(view).memberClass()] = view;
    }
    int least = populations.groups(1).size();
    for (List<ClassTraits> group : populations.groups(least + level.groups() - 1)) {
      addGroup(group, TaggedPopulations.clusters(group, level.clusters()));
    }
    rules = Rules.of(components, originals.toIntArray());
  }

  public ViewLevel level() {
    return level;
  }

  public Rules rules() {
    return rules;
  }

  public List<Group> groups() {
    return groups;
  }

  /** Returns the classes that have a view, in the order of the views. */
  public List<ClassTraits> classes() {
    return classes;
  }

  /** Returns the classes by group and cluster: all that the views remember of them. */
  public List<List<List<Integer>>> memory() {
    return groups.stream()
        .map(
            group ->
                group.clusters().stream()
                    .map(
                        cluster ->
                            cluster.classes().stream()
                                .map(ClassTraits::memberClass)
                                .sorted()
                                .toList())
                    .toList())
        .toList();
  }

  /** Returns the view of a class, or -1 if it has none. */
  public int viewOf(int memberClass) {
    return viewOfClass[memberClass];
  }

  /** Returns the role behind a class of the rules, or null for a class that is kept whole. */
  @Nullable Role role(int memberClass) {
    return memberClass < viewOfClass.length ? null : roles.get(memberClass - viewOfClass.length);
  }

  boolean isTagged(int memberClass) {
    Role role = role(memberClass);
    return role != null && role.tagged();
  }

  int anonymous(int memberClass) {
    Role role = role(memberClass);
    return role == null ? memberClass : role.anonymous();
  }

  private void addGroup(List<ClassTraits> members, List<List<ClassTraits>> parts) {
    int group = groups.size();
    boolean draws = parts.size() > 1;
    int hidden = nextRole();
    add(members, new Role(group, members, false, hidden, hidden, draws));
    List<Cluster> clusters = new ArrayList<>();
    for (List<ClassTraits> part : parts) {
      int tagged = nextRole();
      add(part, new Role(group, members, true, hidden, tagged, draws));
      int known = draws ? nextRole() : hidden;
      if (draws) {
        add(part, new Role(group, part, false, known, hidden, false));
        add(part, new Role(group, part, true, known, tagged, false));
      }
      clusters.add(new Cluster(group, part, known, tagged, draws ? known + 1 : tagged));
    }
    groups.add(new Group(members, hidden, clusters, TaggedPopulations.bundles(parts, BUNDLES)));
  }

  private int nextRole() {
    return viewOfClass.length + roles.size();
  }

  private void add(List<ClassTraits> standsFor, Role role) {
    originals.add(standsFor.get(0).memberClass());
    roles.add(role);
  }
}
