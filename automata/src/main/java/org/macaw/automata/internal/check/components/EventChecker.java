package org.macaw.automata.internal.check.components;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.macaw.automata.internal.check.outline.AutomatonOutline;
import org.macaw.automata.internal.check.outline.QueueOutline;
import org.macaw.automata.internal.check.outline.TransitionOutline;
import org.macaw.automata.internal.check.problems.Problems;
import org.macaw.automata.internal.model.Origin;
import org.macaw.automata.internal.syntax.Term;
import org.macaw.automata.internal.syntax.Use;

/** Checks that every event has a sender, an audience, and a value for each of its arguments. */
public final class EventChecker {
  private final ModelOutline outline;
  private final Problems problems;
  private final List<TransitionOutline> senders = new ArrayList<>();
  private final Set<String> sent = new LinkedHashSet<>();
  private final Map<String, Term.Name> heard = new LinkedHashMap<>();

  /** For each event, the arguments that a listener or a queue's head supplies. */
  private final List<BitSet> supplied = new ArrayList<>();

  public EventChecker(ModelOutline outline, Problems problems) {
    this.outline = outline;
    this.problems = problems;
    for (int i = 0; i < outline.events().size(); i++) {
      supplied.add(new BitSet());
    }
    for (AutomatonOutline automaton : outline.automata()) {
      for (TransitionOutline transition : automaton.transitions()) {
        transition.alternatives().forEach(this::note);
      }
    }
    for (QueueOutline queue : outline.queues().values()) {
      for (int i = 0; i < queue.events().size(); i++) {
        hear(queue.events().get(i), queue.syntax().ports().get(i));
      }
      supplied.get(queue.events().get(1)).set(0, Integer.SIZE);
    }
  }

  private void note(TransitionOutline transition) {
    Use event = transition.syntax().event();
    if (event != null && !transition.syntax().listens()) {
      senders.add(transition);
      sent.add(outline.events().name(transition.event()).text());
    } else if (event != null) {
      hear(transition.event(), event);
      for (int i = 0; i < event.arguments().size(); i++) {
        if (!transition.sound()
            || !transition.isBoundByEvent(transition.slotOf(event.arguments().get(i)))) {
          supplied.get(transition.event()).set(i);
        }
      }
    }
  }

  private void hear(int event, Use use) {
    String name = outline.events().name(event).text();
    heard.putIfAbsent(name, new Term.Name(name, use.name().location()));
  }

  /** Reports what is wrong, given the events whose rate a declared measure reads. */
  public void check(BitSet measured) {
    for (Term.Name event : heard.values()) {
      if (!sent.contains(event.text())
          && outline
              .eventOutline()
              .isRequired(Objects.requireNonNull(outline.events().find(event.text())))) {
        problems.missing(
            event, "nobody sends the event " + event.quoted(), () -> outsideFamily(event, sent));
      }
    }
    for (TransitionOutline sender : senders) {
      Term.Name event = outline.events().name(sender.event());
      if (sender.sound() && !problems.mayBeUnread(event.text())) {
        requireValues(sender, event);
      }
    }
    for (int i = 0; i < outline.events().size(); i++) {
      Term.Name event = outline.events().name(i);
      if (!heard.containsKey(event.text())
          && !measured.get(i)
          && outline.eventOutline().isRequired(i)) {
        problems.warn(
            event.location(),
            "nothing hears the event "
                + event.quoted()
                + " and no measure reads it"
                + problems.hint(event.text(), () -> outsideFamily(event, heard.keySet())));
      }
    }
  }

  /** Another index is no misspelling, so names that differ only in their indexes are no hints. */
  private static List<String> outsideFamily(Term.Name event, Set<String> names) {
    String family = Origin.withoutIndexes(event.text());
    return names.stream().filter(name -> !Origin.withoutIndexes(name).equals(family)).toList();
  }

  private void requireValues(TransitionOutline sender, Term.Name event) {
    List<Term> arguments = sender.eventArguments();
    BitSet filled = new BitSet();
    for (int i = 0; i < arguments.size(); i++) {
      int slot = sender.slotOf(arguments.get(i));
      if (sender.isBoundByEvent(slot) && supplied.get(sender.event()).get(i)) {
        filled.set(slot);
      }
    }
    for (Term argument : arguments) {
      int slot = sender.slotOf(argument);
      if (sender.isBoundByEvent(slot) && !filled.get(slot)) {
        String name = sender.slots().get(slot);
        problems.error(
            argument.location(),
            "nobody supplies a value for '"
                + name
                + "': no listener and no queue's head gives one at this position of "
                + event.quoted()
                + problems.hint(name, sender::slots));
      }
    }
  }
}
