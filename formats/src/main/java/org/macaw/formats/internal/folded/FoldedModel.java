package org.macaw.formats.internal.folded;

import com.google.common.base.Functions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jgrapht.Graph;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.text.Wording;
import org.macaw.composition.AutomatonGraphs;
import org.macaw.composition.internal.rules.Part;
import org.macaw.formats.internal.folded.FoldedLinks.Contact;
import org.macaw.formats.internal.folded.FoldedPart.Kind;

/** The instances of a system of components, their parts, and the links between them. */
public final class FoldedModel {
  /**
   * Leads from a sender to what it changes, from a queue to who takes from it, or from a part to
   * one that reads it.
   *
   * @param scope the innermost instance that holds both ends
   * @param label its events or transitions, and which members of a family it joins
   */
  public record Link(
      FoldedPart scope, FoldedPart from, FoldedPart to, boolean reads, List<String> label) {}

  private record Ends(FoldedPart scope, FoldedPart from, FoldedPart to, boolean reads) {}

  private final FoldedPart top = new FoldedPart(null, Kind.INSTANCE, "");
  private final FoldedLinks found;

  /** Folds a model that is not a network. */
  public FoldedModel(CheckedModel model) {
    Components components = model.components();
    Map<Part, FoldedPart> folded = new HashMap<>();
    Map<String, Graph<String, AutomatonGraphs.Edge>> graphs = AutomatonGraphs.of(model);
    for (int a = 0; a < components.automata().size(); a++) {
      Automaton automaton = components.automata().get(a);
      FoldedPart part =
          add(model.origins().of(automaton.name()), Kind.AUTOMATON, members(automaton));
      part.states().add(automaton, Objects.requireNonNull(graphs.get(automaton.name())));
      folded.put(new Part(Part.Kind.AUTOMATON, a), part);
    }
    for (int q = 0; q < components.queues().size(); q++) {
      Queue queue = components.queues().get(q);
      String room = queue.capacity() == Queue.UNLIMITED ? "" : "capacity " + queue.capacity();
      folded.put(
          new Part(Part.Kind.QUEUE, q), add(model.origins().of(queue.name()), Kind.QUEUE, room));
    }
    for (int v = 0; v < components.variables().size(); v++) {
      Origin origin = model.origins().of(components.variables().get(v).name());
      folded.put(new Part(Part.Kind.VARIABLE, v), add(origin, Kind.VARIABLE, ""));
    }
    model.origins().instances().forEach(use -> add(use.origin(), Kind.INSTANCE, use.component()));
    found = new FoldedLinks(model, Functions.forMap(folded));
  }

  /** Returns the model itself, as an instance without a name. */
  public FoldedPart top() {
    return top;
  }

  /** Tells whether a part, or one inside it, can start an exchange of events, as a client does. */
  public boolean calls(FoldedPart part) {
    return found.callers.contains(part) || part.parts().stream().anyMatch(this::calls);
  }

  /** Returns the links between automata, queues and variables, whichever instances hold them. */
  public List<Link> links() {
    return links(null);
  }

  /** Returns the links of an instance's own parts, with each other and with what lies outside. */
  public List<Link> linksOf(FoldedPart instance) {
    return links(instance);
  }

  private List<Link> links(@Nullable FoldedPart open) {
    Map<Ends, Map<String, JoinedMembers>> bundles = new LinkedHashMap<>();
    found.links.forEach(
        (key, pairs) -> {
          Ends ends = new Ends(key.scope(), key.from(), key.to(), key.contact() == Contact.READ);
          Ends shown = open == null ? ends : closed(ends, open);
          if (shown != null) {
            bundles
                .computeIfAbsent(shown, unused -> new LinkedHashMap<>())
                .computeIfAbsent(label(key, shown), unused -> new JoinedMembers())
                .addAll(pairs);
          }
        });
    List<Link> links = new ArrayList<>();
    bundles.forEach(
        (ends, causes) ->
            links.add(
                new Link(ends.scope(), ends.from(), ends.to(), ends.reads(), lines(ends, causes))));
    return links;
  }

  /** Moves the ends to the boxes that the picture of one instance has, if it has this link. */
  private static @Nullable Ends closed(Ends ends, FoldedPart open) {
    FoldedPart scope = ends.scope();
    FoldedPart from = open.partAround(ends.from());
    FoldedPart to = open.partAround(ends.to());
    if ((from == null && to == null) || open.partAround(scope) != null) {
      return null;
    }
    return new Ends(
        scope,
        from != null ? from : outermost(scope, ends.from()),
        to != null ? to : outermost(scope, ends.to()),
        ends.reads());
  }

  /** Transitions mean little outside their instance, so there the variable is named instead. */
  private static String label(FoldedLinks.Key key, Ends shown) {
    if (key.contact() == Contact.EVENT
        || (key.scope().equals(key.from().owner()) && key.scope().equals(key.to().owner()))) {
      return key.cause();
    }
    FoldedPart data = shown.reads() ? key.from() : key.to();
    return data.equals(shown.reads() ? shown.from() : shown.to()) ? "" : data.name();
  }

  private static List<String> lines(Ends ends, Map<String, JoinedMembers> causes) {
    FoldedPart from = outermost(ends.scope(), ends.from());
    FoldedPart to = outermost(ends.scope(), ends.to());
    List<String> lines = new ArrayList<>();
    causes.forEach(
        (cause, joined) -> {
          String members = joined.describe(from, to);
          lines.add(cause + (cause.isEmpty() || members.isEmpty() ? "" : ": ") + members);
        });
    lines.remove("");
    return lines;
  }

  private static FoldedPart outermost(FoldedPart scope, FoldedPart part) {
    return Objects.requireNonNull(scope.partAround(part));
  }

  private FoldedPart add(Origin origin, Kind kind, String description) {
    FoldedPart part = find(origin, kind);
    part.add(origin, description);
    return part;
  }

  private FoldedPart find(Origin origin, Kind kind) {
    Origin.Instance around = origin.instance();
    return (around == null ? top : find(around.origin(), Kind.INSTANCE)).part(kind, origin.name());
  }

  private static String members(Automaton automaton) {
    int classes = automaton.classes().size();
    return (automaton.reservoir() == Automaton.BOUNDED
            ? Wording.count(automaton.size(), "member")
            : "unlimited members")
        + (classes > 1 ? " in " + classes + " classes" : "");
  }
}
