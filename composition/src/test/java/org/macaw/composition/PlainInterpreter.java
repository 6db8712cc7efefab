package org.macaw.composition;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.ClassSelector;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.expression.Expressions;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.automata.internal.model.Variable;

/**
 * The language's rules, followed word for word, as an oracle for the stepper. Every member is an
 * individual, and every combination of listeners is tried. A few spare members stand for a
 * reservoir.
 */
final class PlainInterpreter {
  /** The model did something that the language calls an error. */
  static final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Violation(String message) {
      super(message);
    }
  }

  /** A member with the number of its class, or an integer, whose automaton and member are -1. */
  record Value(int automaton, int member, int number) {}

  record Member(Value self, int state, List<Value> arguments, List<Integer> own, int phase) {}

  /** A state of the whole model. Each queue is in the order of arrival. */
  record World(List<Member> members, List<Integer> shared, List<List<List<Value>>> queues) {}

  /** A way to go on, with its rate or weight. The event is -1 if there is none. */
  record Jump(World target, double amount, boolean instant, int event, Value first) {}

  private record Party(Member member, Transition transition) {}

  /** A sender and its listeners that agree on the event's values. */
  private record Meeting(List<Party> parties, List<Value> values, double weight) {}

  private static final Value UNKNOWN = new Value(-2, -2, 0);

  private static final int SPARE_MEMBERS = 8;

  private final Components model;

  PlainInterpreter(Components model) {
    this.model = model;
  }

  World start() {
    List<Member> members = new ArrayList<>();
    for (int a = 0; a < model.automata().size(); a++) {
      Automaton automaton = model.automata().get(a);
      for (int c = 0; c < automaton.classes().size(); c++) {
        for (int s = 0; s < automaton.states().size(); s++) {
          int spare = s == automaton.reservoir() ? SPARE_MEMBERS : 0;
          for (int n = Math.max(spare, automaton.classes().get(c).initial().get(s)); n > 0; n--) {
            Value self = new Value(a, members.size(), c + 1);
            members.add(new Member(self, s, List.of(), initial(automaton.variables()), 0));
          }
        }
      }
    }
    return new World(
        members, initial(model.variables()), Collections.nCopies(model.queues().size(), List.of()));
  }

  /** Returns the instantaneous jumps of the highest priority, or else the timed ones. */
  List<Jump> jumps(World world) {
    List<Offer> offers = new ArrayList<>();
    for (Member member : actors(world, UNKNOWN)) {
      for (Transition transition : automatonOf(member).transitions()) {
        if (transition.source() == member.state() && !transition.passive()) {
          List<Meeting> meetings = meetings(world, new Party(member, transition));
          double total = meetings.stream().mapToDouble(Meeting::weight).sum();
          meetings.forEach(meeting -> offers.add(offer(world, meeting, meeting.weight() / total)));
        }
      }
    }
    offers.removeIf(offer -> offer.amount() == 0);
    double top = offers.stream().mapToDouble(Offer::rank).max().orElse(0);
    return offers.stream()
        .filter(offer -> offer.rank() == top)
        .flatMap(offer -> jumps(world, offer).stream())
        .filter(jump -> jump.amount() > 0)
        .toList();
  }

  /** Returns all members but one. Of a reservoir, it has one of each class that nobody holds. */
  private List<Member> actors(World world, Value excluded) {
    Set<Value> held = new HashSet<>();
    world.members().forEach(member -> held.addAll(member.arguments()));
    world.queues().forEach(entries -> entries.forEach(held::addAll));
    Set<List<Integer>> seen = new HashSet<>();
    return world.members().stream()
        .filter(m -> !m.self().equals(excluded))
        .filter(
            m ->
                m.state() != automatonOf(m).reservoir()
                    || (!held.contains(m.self())
                        && seen.add(List.of(m.self().automaton(), m.self().number()))))
        .toList();
  }

  /** An enabled meeting. Timed ones have the lowest rank, and the others their priority. */
  private record Offer(Meeting meeting, double amount, double rank, double scv) {}

  private Offer offer(World world, Meeting meeting, double share) {
    Party sender = meeting.parties().get(0);
    Timing timing = sender.transition().timing();
    double amount = value(timing.amount(), world, sender, meeting.values());
    if (timing instanceof Timing.Instant || (timing instanceof Timing.After && amount == 0)) {
      double weight = timing instanceof Timing.Instant ? amount : 1;
      return new Offer(
          meeting, share * weight, value(timing.priority(), world, sender, meeting.values()), 1);
    }
    return new Offer(
        meeting,
        share * (timing instanceof Timing.Rate ? amount : 1 / amount),
        Double.NEGATIVE_INFINITY,
        value(timing.scv(), world, sender, meeting.values()));
  }

  private List<Jump> jumps(World world, Offer offer) {
    Party sender = offer.meeting().parties().get(0);
    Member member = sender.member();
    double x = offer.scv();
    double k = x > 1 ? 2 : Math.ceil(1 / x - 1e-9);
    double speed = 1;
    double ends = 1;
    if (x > 1) {
      speed = member.phase() == 0 ? 2 : 1 / x;
      ends = member.phase() == 0 ? 1 - 1 / (2 * x) : 1;
    } else if (x < 1) {
      double b = (2 * k * x + k - 2 - Math.sqrt(k * k + 4 - 4 * k * x)) / (2 * (x + 1) * (k - 1));
      speed = k - b * (k - 1);
      ends = member.phase() == k - 1 ? 1 : member.phase() == 0 && b > 1e-9 ? b : 0;
    }
    List<Member> aged = new ArrayList<>(world.members());
    aged.set(
        member.self().member(),
        new Member(
            member.self(), member.state(), member.arguments(), member.own(), member.phase() + 1));
    double rate = offer.amount() * speed;
    List<Value> values = offer.meeting().values();
    return List.of(
        new Jump(
            new World(aged, world.shared(), world.queues()), rate * (1 - ends), false, -1, UNKNOWN),
        new Jump(
            ends > 0 ? fire(world, offer.meeting()) : world,
            rate * ends,
            Double.isFinite(offer.rank()),
            eventOf(sender.transition()),
            values.isEmpty() ? UNKNOWN : values.get(0)));
  }

  private List<Meeting> meetings(World world, Party sender) {
    List<Member> others = actors(world, sender.member().self());
    Map<Integer, List<Party>> choices = new LinkedHashMap<>();
    choices.put(Integer.MIN_VALUE, List.of(sender));
    for (int a = 0; a < model.automata().size(); a++) {
      for (Transition heard : model.automata().get(a).transitions()) {
        if (heard.passive() && eventOf(heard) == eventOf(sender.transition())) {
          // Automata that listen with self at the same position count as one.
          int position = argumentsOf(heard).indexOf(new Argument.Name(Transition.SELF));
          List<Party> choice =
              choices.computeIfAbsent(position < 0 ? a : -1 - position, key -> new ArrayList<>());
          for (Member member : others) {
            if (member.self().automaton() == a && member.state() == heard.source()) {
              choice.add(new Party(member, heard));
            }
          }
        }
      }
    }
    return Lists.cartesianProduct(List.copyOf(choices.values())).stream()
        .map(parties -> meet(world, parties))
        .filter(meeting -> meeting.weight() > 0)
        .toList();
  }

  /** Returns a meeting of weight 0 if the parties or the queues cannot take part. */
  private Meeting meet(World world, List<Party> parties) {
    Transition sent = parties.get(0).transition();
    List<Value> values = new ArrayList<>(Collections.nCopies(argumentsOf(sent).size(), UNKNOWN));
    boolean agreed = true;
    // A computed argument may wait for another position, so each round settles at least one.
    for (int round = 0; round <= values.size() + 1; round++) {
      for (int q = 0; q < model.queues().size(); q++) {
        for (Queue.Port port : model.queues().get(q).ports()) {
          agreed &= port.event() != eventOf(sent) || admits(world, q, port, values);
        }
      }
      for (Party party : parties) {
        for (int p = 0; p < values.size(); p++) {
          Argument argument = argumentsOf(party.transition()).get(p);
          agreed &= supply(values, p, argument(argument, world, party, values));
        }
      }
    }
    if (agreed && values.contains(UNKNOWN)) {
      throw new UnsupportedOperationException("the parties wait for each other's values");
    }
    double weight = agreed ? 1 : 0;
    for (Party party : parties) {
      if (weight > 0 && value(party.transition().guard(), world, party, values) == 0) {
        weight = 0;
      } else if (weight > 0 && party.transition().passive()) {
        weight *= value(party.transition().timing().amount(), world, party, values);
      }
    }
    return new Meeting(parties, values, weight);
  }

  private boolean admits(World world, int q, Queue.Port port, List<Value> values) {
    List<List<Value>> entries = world.queues().get(q);
    return switch (port.operation()) {
      case PUT, PUT_FIRST -> entries.size() < model.queues().get(q).capacity();
      case LEAVE -> values.contains(UNKNOWN) || entries.contains(entry(port, values));
      case TAKE ->
          !entries.isEmpty()
              && IntStream.range(0, values.size())
                  .allMatch(p -> supply(values, p, head(world, q).get(port.fields().get(p))));
    };
  }

  private List<Value> head(World world, int q) {
    Expression priority = model.queues().get(q).priority();
    // The maximum is the first among equals.
    return Collections.max(
        world.queues().get(q),
        Comparator.comparingDouble(entry -> value(priority, world, entry, List.of()) + 0.0));
  }

  private static boolean supply(List<Value> values, int position, Value value) {
    if (values.get(position).equals(UNKNOWN)) {
      values.set(position, value);
    }
    return value.equals(UNKNOWN) || value.equals(values.get(position));
  }

  private World fire(World world, Meeting meeting) {
    List<Member> members = new ArrayList<>(world.members());
    List<Integer> shared = new ArrayList<>(world.shared());
    Set<Integer> written = new HashSet<>();
    for (Party party : meeting.parties()) {
      List<Integer> own = new ArrayList<>(party.member().own());
      for (Transition.Update update : party.transition().updates()) {
        Variable variable =
            (update.shared() ? model.variables() : automatonOf(party.member()).variables())
                .get(update.variable());
        double value = value(update.value(), world, party, meeting.values());
        if (value < variable.low() || value > variable.high()) {
          throw new Violation(variable.name() + " leaves its range");
        } else if (update.shared() && !written.add(update.variable())) {
          throw new Violation(variable.name() + " has two writers");
        }
        (update.shared() ? shared : own).set(update.variable(), (int) value);
      }
      List<Value> arguments =
          party.transition().targetArguments().stream()
              .map(argument -> argument(argument, world, party, meeting.values()))
              .toList();
      Value self = party.member().self();
      if (party.transition().target() == automatonOf(party.member()).reservoir()) {
        own = initial(automatonOf(party.member()).variables());
      }
      members.set(self.member(), new Member(self, party.transition().target(), arguments, own, 0));
    }
    List<List<List<Value>>> queues = new ArrayList<>();
    for (int q = 0; q < model.queues().size(); q++) {
      List<List<Value>> entries = new ArrayList<>(world.queues().get(q));
      for (Queue.Port port : model.queues().get(q).ports()) {
        if (port.event() == eventOf(meeting.parties().get(0).transition())) {
          switch (port.operation()) {
            case PUT -> entries.add(entry(port, meeting.values()));
            case PUT_FIRST -> entries.add(0, entry(port, meeting.values()));
            case TAKE, LEAVE -> entries.remove(entry(port, meeting.values()));
          }
        }
      }
      queues.add(entries);
    }
    return new World(members, shared, queues);
  }

  private static List<Value> entry(Queue.Port port, List<Value> values) {
    return IntStream.range(0, values.size())
        .mapToObj(field -> values.get(port.fields().indexOf(field)))
        .toList();
  }

  private Value argument(Argument argument, World world, Party party, List<Value> values) {
    List<Value> slots = slots(party, values);
    if (argument instanceof Argument.Name name) {
      return slots.get(name.slot());
    }
    Expression computed = ((Argument.Computed) argument).value();
    return Expressions.slots(computed).stream().anyMatch(slot -> slots.get(slot).equals(UNKNOWN))
        ? UNKNOWN
        : new Value(-1, -1, (int) value(computed, world, party, values));
  }

  private static List<Value> slots(Party party, List<Value> values) {
    List<Value> slots = new ArrayList<>(List.of(party.member().self()));
    slots.addAll(party.member().arguments());
    while (slots.size() < party.transition().slots()) {
      slots.add(
          values.get(argumentsOf(party.transition()).indexOf(new Argument.Name(slots.size()))));
    }
    return slots;
  }

  private double value(Expression expression, World world, Party party, List<Value> values) {
    return value(expression, world, slots(party, values), party.member().own());
  }

  double value(Expression expression, World world, List<Value> slots, List<Integer> own) {
    double value = Expressions.evaluate(expression, leaf -> read(leaf, world, slots, own));
    if (Double.isNaN(value)) {
      throw new Violation("a value is no number");
    }
    return value;
  }

  private double read(Expression leaf, World world, List<Value> slots, List<Integer> own) {
    if (leaf instanceof Expression.Slot slot) {
      return slots.get(slot.index()).number();
    } else if (leaf instanceof Expression.OwnVariable variable) {
      return own.get(variable.index());
    } else if (leaf instanceof Expression.SharedVariable variable) {
      return world.shared().get(variable.index());
    } else if (leaf instanceof Expression.MemberVariable variable) {
      return world.members().stream()
          .filter(member -> member.self().automaton() == variable.automaton())
          .mapToInt(member -> member.own().get(variable.index()))
          .sum();
    } else if (leaf instanceof Expression.StateCount count) {
      Expression number = count.classNumber();
      return world.members().stream()
          .filter(m -> m.self().automaton() == count.automaton() && m.state() == count.state())
          .filter(m -> number == null || m.self().number() == value(number, world, slots, own))
          .count();
    }
    Expression.QueueCount count = (Expression.QueueCount) leaf;
    return world.queues().get(count.queue()).stream()
        .map(entry -> entry.isEmpty() ? UNKNOWN : entry.get(0))
        .filter(first -> selects(count.selector(), first, world, slots, own))
        .count();
  }

  boolean selects(
      ClassSelector selector, Value first, World world, List<Value> slots, List<Integer> own) {
    if (selector instanceof ClassSelector.OfAutomaton of) {
      return first.automaton() == of.automaton();
    } else if (selector instanceof ClassSelector.Numbered of) {
      return first.automaton() == of.automaton()
          && first.number() == value(of.number(), world, slots, own);
    }
    return !(selector instanceof ClassSelector.SameAs same)
        || (first.automaton() >= 0
            && first.automaton() == slots.get(same.slot()).automaton()
            && first.number() == slots.get(same.slot()).number());
  }

  private Automaton automatonOf(Member member) {
    return model.automata().get(member.self().automaton());
  }

  private static int eventOf(Transition transition) {
    return transition.event() == null ? -1 : transition.event().event();
  }

  private static List<Argument> argumentsOf(Transition transition) {
    return transition.event() == null ? List.of() : transition.event().arguments();
  }

  private static List<Integer> initial(List<Variable> variables) {
    return variables.stream().map(Variable::initial).toList();
  }
}
