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
import org.macaw.automata.internal.syntax.Declaration;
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
        note(transition);
      }
    }
    for (QueueOutline queue : outline.queues().values()) {
      Declaration.OfQueue syntax = queue.syntax();
      hear(syntax.put());
      hear(syntax.take());
      supplied
          .get(Objects.requireNonNull(outline.events().find(syntax.take().name().text())))
          .set(0, Integer.SIZE);
      if (syntax.leave() != null) {
        hear(syntax.leave());
      }
    }
  }

  private void note(TransitionOutline transition) {
    Use event = transition.syntax().event();
    if (event != null && transition.sends()) {
      senders.add(transition);
      sent.add(event.name().text());
    } else if (event != null) {
      hear(event);
      for (int i = 0; i < event.arguments().size(); i++) {
        if (!transition.sound()
            || !transition.isBoundByEvent(transition.slotOf(event.arguments().get(i)))) {
          supplied.get(transition.event()).set(i);
        }
      }
    }
  }

  private void hear(Use event) {
    heard.putIfAbsent(event.name().text(), event.name());
  }

  /** Reports what is wrong, given the events whose rate a declared measure reads. */
  public void check(BitSet measured) {
    for (Term.Name event : heard.values()) {
      if (!sent.contains(event.text())) {
        problems.missing(event, "nobody sends the event " + event.quoted(), () -> sent);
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
      if (!heard.containsKey(event.text()) && !measured.get(i)) {
        problems.warn(
            event.location(),
            "nothing hears the event "
                + event.quoted()
                + " and no measure reads it"
                + problems.hint(event.text(), heard::keySet));
      }
    }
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
