package org.macaw.cli.internal.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Diagram;
import org.macaw.automata.internal.model.Diagram.Arrow;
import org.macaw.automata.internal.model.Diagram.Box;
import org.macaw.automata.internal.model.Diagram.Shape;
import org.macaw.formats.internal.folded.FoldedModel;
import org.macaw.formats.internal.folded.FoldedPart;
import org.macaw.formats.internal.folded.FoldedPart.Kind;
import org.macaw.formats.internal.folded.StateGraph;

/**
 * Who talks to whom in a system of components and in each instance, and each automaton's states.
 */
final class ComponentDiagrams {
  private static final String ARROWS =
      "An arrow goes from a sender to what it changes, or to it from a queue that it takes from. A dashed one comes from what it only reads.";

  private final FoldedModel model;

  private ComponentDiagrams(FoldedModel model) {
    this.model = model;
  }

  static Gallery of(CheckedModel checked) {
    FoldedModel model = new FoldedModel(checked);
    return new ComponentDiagrams(model).gallery(model.top());
  }

  private Gallery gallery(FoldedPart instance) {
    List<Diagram> diagrams = new ArrayList<>();
    List<Gallery> instances = new ArrayList<>();
    List<FoldedPart> parts = new ArrayList<>(instance.parts());
    // The layout puts the first box on top, so that requests run down the page.
    parts.sort(Comparator.comparing(part -> !model.calls(part)));
    for (FoldedPart part : parts) {
      if (part.kind() == Kind.AUTOMATON) {
        diagrams.add(states(part));
      } else if (!part.parts().isEmpty()) {
        instances.add(gallery(part));
      }
    }
    Diagram overview = overview(instance, parts);
    if (!instance.equals(model.top())
        || !overview.arrows().isEmpty()
        || parts.stream().anyMatch(part -> part.isFamily() || part.kind() == Kind.INSTANCE)) {
      diagrams.add(0, overview);
    }
    return new Gallery(
        instance.name() + ": " + String.join(", ", instance.details()), diagrams, instances);
  }

  private static Diagram states(FoldedPart automaton) {
    StateGraph graph = automaton.states();
    Function<String, Box> box =
        state ->
            new Box(graph.isInitial(state) ? Shape.INITIAL_STATE : Shape.STATE, state, List.of());
    return new Diagram(
        title(automaton),
        "Members start in a state with a heavy outline.",
        Diagram.Flow.DOWN,
        graph.states().stream().map(box).toList(),
        graph.steps().stream()
            .map(
                step ->
                    new Arrow(
                        box.apply(step.source()),
                        box.apply(step.target()),
                        step.wrappedLabel(),
                        false))
            .toList());
  }

  private Diagram overview(FoldedPart instance, List<FoldedPart> parts) {
    Set<Arrow> arrows = new LinkedHashSet<>();
    for (FoldedModel.Link link : model.linksOf(instance)) {
      String label = String.join("\n", link.label());
      boolean fromInside = instance.partAround(link.from()) != null;
      boolean toInside = instance.partAround(link.to()) != null;
      if (fromInside && toInside && !link.scope().equals(instance)) {
        // The link joins two copies of this instance, so it both leaves and enters this one.
        FoldedPart family = Objects.requireNonNull(link.scope().partAround(link.from()));
        Box other = outside("another of " + family.fullName());
        arrows.add(new Arrow(box(link.from()), other, label, link.reads()));
        arrows.add(new Arrow(other, box(link.to()), label, link.reads()));
      } else {
        arrows.add(
            new Arrow(
                fromInside ? box(link.from()) : outside(link.from().fullName()),
                toInside ? box(link.to()) : outside(link.to().fullName()),
                label,
                link.reads()));
      }
    }
    Set<Box> boxes = new LinkedHashSet<>();
    arrows.stream()
        .filter(arrow -> arrow.from().shape() == Shape.OUTSIDE)
        .sorted(Comparator.comparing(arrow -> arrow.to().shape() != Shape.QUEUE))
        .forEach(arrow -> boxes.add(arrow.from()));
    parts.forEach(part -> boxes.add(box(part)));
    arrows.forEach(arrow -> boxes.add(arrow.to()));
    boolean isTop = instance.equals(model.top());
    return new Diagram(
        isTop ? "Components" : title(instance),
        (isTop ? ARROWS : "A grey box lies outside the instance.")
            + (parts.stream().anyMatch(FoldedPart::isFamily) ? " A stack is a family." : "")
            + (parts.stream().anyMatch(part -> !part.parts().isEmpty())
                ? " Click an instance to open it."
                : ""),
        Diagram.Flow.DOWN,
        List.copyOf(boxes),
        List.copyOf(arrows));
  }

  private static Box outside(String name) {
    return new Box(Shape.OUTSIDE, name, List.of());
  }

  private static Box box(FoldedPart part) {
    Shape shape =
        switch (part.kind()) {
          case INSTANCE -> Shape.INSTANCE;
          case AUTOMATON -> Shape.COMPONENT;
          case QUEUE -> Shape.QUEUE;
          case VARIABLE -> Shape.STATE;
        };
    String opens = shape == Shape.INSTANCE || shape == Shape.COMPONENT ? title(part) : "";
    return new Box(shape, part.name(), part.details(), List.of(), part.isFamily(), opens);
  }

  private static String title(FoldedPart part) {
    return (part.kind() == Kind.INSTANCE ? "Inside " : "Automaton ") + part.fullName();
  }
}
