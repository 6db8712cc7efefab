package org.macaw.aggregation.internal.levels;

import static org.macaw.automata.internal.text.Wording.row;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.macaw.aggregation.internal.classes.ClassTraits;
import org.macaw.aggregation.internal.equations.ViewPartitions;
import org.macaw.aggregation.internal.views.Factor;
import org.macaw.aggregation.internal.views.RoleAssignment;
import org.macaw.aggregation.internal.views.ViewGraph;
import org.macaw.aggregation.internal.views.ViewLevel;
import org.macaw.aggregation.internal.views.Views;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.Explanation;

/** Describes what {@code mac} built. */
public final class ViewExplainer {
  private static final int MOST_ITERATIONS_SHOWN = 30;

  private final ViewApproximation approximation;
  private final Views views;

  private ViewExplainer(ViewApproximation approximation) {
    this.approximation = approximation;
    views = approximation.top().views();
  }

  public static Explanation explain(ViewApproximation approximation) {
    ViewExplainer explainer = new ViewExplainer(approximation);
    return new Explanation(
        List.of(
            explainer.populations(),
            explainer.levels(),
            explainer.views(),
            explainer.equations(),
            explainer.convergence()));
  }

  private Explanation.Section populations() {
    if (views.roleAssignment().classes().isEmpty()) {
      return new Explanation.Section(
          "Populations",
          List.of(
              "No automaton has unlike classes, so nobody is tagged: the one view counts the members."),
          List.of());
    }
    List<List<String>> table = Wording.table("group", "cluster", "classes", "members");
    List<RoleAssignment.Group> groups = views.roleAssignment().groups();
    for (int g = 0; g < groups.size(); g++) {
      for (int c = 0; c < groups.get(g).clusters().size(); c++) {
        List<ClassTraits> classes = groups.get(g).clusters().get(c).classes();
        table.add(
            row(
                g + 1,
                c + 1,
                classes.stream().map(this::name).collect(Collectors.joining(" ")),
                classes.stream().mapToInt(ClassTraits::size).sum()));
      }
    }
    return new Explanation.Section(
        "Populations",
        List.of(
            "A hidden member keeps its group. While another automaton holds it, it also keeps its cluster."),
        table);
  }

  private Explanation.Section levels() {
    List<List<String>> table =
        Wording.table(
            "level", "groups", "clusters", "ordered front", "tagged place", "states", "iterations");
    for (LevelSolution stage : approximation.stages()) {
      RoleAssignment roleAssignment = stage.views().roleAssignment();
      double growth = roleAssignment.level().bandGrowth();
      String place =
          growth == ViewLevel.ONE_BAND
              ? "front or not"
              : growth == 1 ? "exact" : "bands growing by " + Wording.number(growth);
      table.add(
          row(
              table.size(),
              roleAssignment.groups().size(),
              roleAssignment.groups().stream().mapToInt(group -> group.clusters().size()).sum(),
              roleAssignment.level().front(),
              place,
              stage.views().tangibleStates(),
              stage.changes().size()));
    }
    return new Explanation.Section(
        "Levels of detail",
        List.of("The last gives the answer, and the gaps between them the error estimate."),
        table);
  }

  private Explanation.Section views() {
    List<List<String>> table =
        Wording.table(
            "tagged", "tangible states", "vanishing states", "partitions", "largest", "draws");
    for (ViewGraph graph : views.graphs()) {
      List<int[]> partitions = ViewPartitions.of(graph);
      for (String tagged :
          graph.classes().isEmpty()
              ? List.of("nobody")
              : graph.classes().stream().map(this::name).toList()) {
        table.add(
            row(
                tagged,
                graph.tangibleStates(),
                graph.nodes().size() - graph.tangibleStates(),
                partitions.size(),
                partitions.stream().mapToInt(partition -> partition.length).max().orElse(0),
                graph.factors().stream()
                    .filter(factor -> !(factor instanceof Factor.Own))
                    .count()));
      }
    }
    return new Explanation.Section(
        "Views",
        List.of(
            "A partition holds the states with the tagged member at one point of its cycle.",
            "With that member hidden too, the views meet in "
                + Wording.count(views.commons().size(), "common state")
                + "."),
        table);
  }

  private Explanation.Section equations() {
    return new Explanation.Section(
        "Equations",
        List.of(
            "For view c, its states v, common states z, slots s and classes k of N(k) members:",
            "  balance   P(c,v) out(c,v) = sum over u of P(c,u) q(c,u,v), partition by partition",
            "  shares    W(z,s,k) = P(k, tagged member in s | z)",
            "  draws     q(c,v,v') = sum over k of w(c,v,s,k) rate(k), for a step of a hidden member in s",
            "  fitting   w(c,v,s,k) is (N(k) - [k = c]) W(z,s,k), scaled so that it sums over k to the hidden",
            "            members in s, sums over s to those of k, and keeps its mean over the v of one z",
            "  measures  a class's value is N(k) times that of its tagged member"),
        List.of());
  }

  private Explanation.Section convergence() {
    List<Double> changes = approximation.top().changes();
    List<List<String>> table = Wording.table("iteration", "change");
    int stride = 1 + changes.size() / MOST_ITERATIONS_SHOWN;
    for (int i = 1 + (changes.size() - 2) % stride; i < changes.size(); i += stride) {
      table.add(row(i + 1, String.format(Locale.ROOT, "%.1e", changes.get(i))));
    }
    return new Explanation.Section(
        "Convergence",
        List.of(
            "The change is the farthest that the square roots of a view's probabilities moved."),
        table);
  }

  private String name(ClassTraits traits) {
    return views.roleAssignment().rules().layout().nameOf(traits.memberClass());
  }
}
