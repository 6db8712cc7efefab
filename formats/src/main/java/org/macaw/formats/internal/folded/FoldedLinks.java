package org.macaw.formats.internal.folded;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.CheckedModel;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.Part;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Support;

/** Finds how the parts of a model touch each other, and folds what a family repeats. */
final class FoldedLinks {
  /** With more parts at both ends of one event, visiting every pair would take too long. */
  private static final int MOST_PAIRED = 100;

  /** How two parts touch. */
  enum Contact {
    EVENT,
    WRITE,
    READ
  }

  /**
   * What joins two automata, queues or variables.
   *
   * @param scope the innermost instance that holds both, before folding
   * @param cause the event, or else the transition's states
   */
  record Key(FoldedPart scope, FoldedPart from, FoldedPart to, Contact contact, String cause) {}

  final Map<Key, JoinedMembers> links = new LinkedHashMap<>();

  /** The automata whose members can start an exchange, as clients do. */
  final Set<FoldedPart> callers = new HashSet<>();

  private final CheckedModel model;
  private final Components components;
  private final Function<Part, FoldedPart> folded;
  private final SetMultimap<Integer, Part> senders = LinkedHashMultimap.create();
  private final SetMultimap<Integer, Part> receivers = LinkedHashMultimap.create();
  private final ListMultimap<Integer, Part> suppliers = ArrayListMultimap.create();

  FoldedLinks(CheckedModel model, Function<Part, FoldedPart> folded) {
    this.model = model;
    this.components = model.components();
    this.folded = folded;
    for (int q = 0; q < components.queues().size(); q++) {
      for (Queue.Port port : components.queues().get(q).ports()) {
        (port.operation() == Queue.Operation.TAKE ? suppliers : receivers)
            .put(port.event(), new Part(Part.Kind.QUEUE, q));
      }
    }
    Rules rules = Rules.of(components);
    List<Predicate<Transition>> written =
        components.automata().stream().map(StateGraph::written).toList();
    rules.transitions().stream()
        .filter(rule -> written.get(rule.automaton()).test(rule.definition()))
        .forEach(rule -> visit(rule, rules));
    for (int event : senders.keySet()) {
      joinAll(suppliers.get(event), senders.get(event), eventName(event));
      joinAll(senders.get(event), receivers.get(event), eventName(event));
    }
  }

  private void visit(CompiledTransition rule, Rules rules) {
    Transition transition = rule.definition();
    Part self = new Part(Part.Kind.AUTOMATON, rule.automaton());
    int event = rule.event();
    String cause = event == CompiledTransition.NO_EVENT ? rule.name(components) : eventName(event);
    if (event != CompiledTransition.NO_EVENT) {
      (transition.passive() ? receivers : senders).put(event, self);
      Automaton automaton = components.automata().get(rule.automaton());
      if (!transition.passive()
          && !suppliers.containsKey(event)
          && automaton.startsIn(transition.source())) {
        callers.add(folded.apply(self));
      }
    }
    Set<Part> read = new LinkedHashSet<>();
    transition
        .expressions()
        .map(expression -> Support.cellsOf(rules.layout(), expression))
        .forEach(cells -> read.addAll(rules.layout().partsOf(cells.intStream())));
    for (Transition.Update update : transition.updates()) {
      if (update.shared()) {
        Part variable = new Part(Part.Kind.VARIABLE, update.variable());
        read.remove(variable);
        join(self, variable, Contact.WRITE, cause, false);
      }
    }
    read.forEach(part -> join(part, self, Contact.READ, cause, false));
  }

  private void joinAll(Collection<Part> sources, Collection<Part> targets, String event) {
    boolean sampled = Math.min(sources.size(), targets.size()) > MOST_PAIRED;
    Collection<Part> ends = sampled ? sample(targets) : targets;
    for (Part source : sampled ? sample(sources) : sources) {
      ends.forEach(target -> join(source, target, Contact.EVENT, event, sampled));
    }
  }

  /** Keeps two of each family, so that a link within the family still shows. */
  private List<Part> sample(Collection<Part> parts) {
    Multiset<FoldedPart> seen = HashMultiset.create();
    return parts.stream().filter(part -> seen.add(folded.apply(part), 1) < 2).toList();
  }

  private void join(Part from, Part to, Contact contact, String cause, boolean sampled) {
    if (from.equals(to)) {
      return;
    }
    List<Origin> source = path(from);
    List<Origin> target = path(to);
    int shared = 0;
    while (shared < Math.min(source.size(), target.size()) - 1
        && source.get(shared).equals(target.get(shared))) {
      shared++;
    }
    FoldedPart scope = folded.apply(from);
    for (int depth = source.size(); depth > shared; depth--) {
      scope = scope.owner();
    }
    Key key = new Key(scope, folded.apply(from), folded.apply(to), contact, cause);
    links
        .computeIfAbsent(key, unused -> new JoinedMembers())
        .add(source.get(shared), target.get(shared), sampled);
  }

  /** Returns the instances around a part, outermost first, and then the part. */
  private List<Origin> path(Part part) {
    List<Origin> path = new ArrayList<>(List.of(model.origins().of(part.name(components))));
    while (path.get(0).instance() != null) {
      path.add(0, Objects.requireNonNull(path.get(0).instance()).origin());
    }
    return path;
  }

  private String eventName(int event) {
    String name = model.origins().of(components.events().get(event).name()).name();
    return Origin.withoutIndexes(name).replace("[*]", "");
  }
}
