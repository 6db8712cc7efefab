package org.macaw.aggregation.internal.local;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Automaton;
import org.macaw.automata.internal.model.Components;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.composition.internal.formula.Formula;
import org.macaw.composition.internal.rules.EventPlan;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.Observer;
import org.macaw.composition.internal.rules.Part;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Support;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.PartCodec;
import org.macaw.composition.internal.state.Population;
import org.macaw.composition.internal.state.Residents;
import org.macaw.composition.internal.stepper.Move;
import org.macaw.composition.internal.stepper.Moves;
import org.macaw.composition.internal.stepper.Stepper;

/**
 * A model as parts and groups of rules. It asks the model's own stepper for the moves of a group,
 * once for each joint state of its few parts, and every view then reuses the answer.
 */
final class Decomposition {
  /**
   * An instantaneous rule is this much faster than any timed one, and than one of lower priority.
   * So a view needs no special case where a border's move is instantaneous only some of the time.
   */
  private static final double FASTER = 1e8;

  final Rules rules;

  /** The parts that can change. */
  final List<PartStates> parts = new ArrayList<>();

  final List<RuleGroup> groups;
  final ForgottenOrder order;

  private final Map<Part, PartStates> changing = new HashMap<>();
  private final Map<Part, IntArrayList> constant = new HashMap<>();
  private final RuleSupports supports;
  private final double[] priorities;
  private final Observer observer;
  private final Configuration configuration;
  private final PartCodec codec;
  private final Stepper stepper;
  private final Moves found;
  private double fastestRate = Double.MIN_NORMAL;
  private double lightestWeight = 1;

  Decomposition(Components components, List<Statistic> statistics) {
    rules = Rules.forgettingMembers(components);
    priorities = LocalAssumptions.check(rules);
    order = new ForgottenOrder(rules);
    observer = new Observer(rules, statistics);
    configuration = new Configuration(rules);
    configuration.reset();
    codec = new PartCodec(configuration);
    stepper = new Stepper(configuration);
    found = new Moves(rules);
    for (Part part : rules.layout().partsOf(IntStream.range(0, rules.layout().cells()))) {
      if (part.kind() == Part.Kind.AUTOMATON
          && isConstant(components.automata().get(part.index()))) {
        constant.put(part, codec.read(part));
      } else {
        parts.add(new PartStates(parts.size(), part, rules, codec.read(part)));
        changing.put(part, Iterables.getLast(parts));
      }
    }
    supports = new RuleSupports(rules, changing, configuration);
    groups = List.copyOf(supports.groups);
  }

  static boolean isConstant(Automaton automaton) {
    return automaton.states().size() == 1
        && automaton.states().get(0).arity() == 0
        && automaton.variables().isEmpty()
        && automaton.transitions().stream()
            .allMatch(
                one -> one.timing().scv() instanceof Expression.Constant scv && scv.value() == 1);
  }

  /** Returns, in order, the parts that can change among those that an expression reads. */
  int[] partsOf(Expression expression) {
    return read(expression).stream()
        .map(changing::get)
        .filter(Objects::nonNull)
        .mapToInt(part -> part.index)
        .sorted()
        .toArray();
  }

  /** Returns an expression as a function of the joint state of {@link #partsOf} it. */
  ToDoubleFunction<IntArrayList> function(Expression expression) {
    int[] own = partsOf(expression);
    Set<Part> all = read(expression);
    Formula formula = rules.compile(expression);
    return state -> {
      load(own, statesOf(own, state), all);
      return formula.value(configuration.cells());
    };
  }

  /** Returns the rate that stands for a move's weight and rank, once all moves have been met. */
  double rate(double weight, int rank) {
    return rank == 0 ? weight : weight / lightestWeight * fastestRate * Math.pow(FASTER, rank);
  }

  /** Returns the moves of a group in a joint state of its parts. */
  List<RuleGroup.PartMove> moves(RuleGroup group, IntArrayList state) {
    List<RuleGroup.PartMove> moves = group.moves.get(state);
    if (moves == null) {
      moves = new ArrayList<>();
      List<IntArrayList> states = statesOf(group.parts, state);
      load(group.parts, states, group.automata);
      for (Rule rule : rulesOf(group)) {
        addMovesForAllHeads(group, state, states, rule, 0, shareInQueues(rule), moves);
      }
      group.moves.put(state, moves);
    }
    return moves;
  }

  private List<Rule> rulesOf(RuleGroup group) {
    List<Rule> own = new ArrayList<>();
    for (Part automaton : group.automata) {
      Population population = configuration.population(automaton.index());
      for (int i = 0; i < population.size(); i++) {
        own.addAll(supports.rulesOf(group, population.get(i).local()));
      }
    }
    return own;
  }

  /**
   * Returns the share of a rule's senders that can leave a queue. The others have left it for
   * service, and only the names that the views forget would tell which they are.
   */
  private double shareInQueues(Rule rule) {
    double share = 1;
    LocalState sender = rule.local();
    for (EventPlan.Port port : rule.plan().leaves) {
      if (!new WaitingMembers(rules, rule.transition()).areToldApartByClass()
          && rules.comparesOwnMember(rule.transition())) {
        double queued =
            count(
                new Part(Part.Kind.QUEUE, port.queue),
                entry ->
                    !Values.isInteger(entry.argument(0))
                        && Values.payload(entry.argument(0)) == sender.memberClass());
        double waiting =
            count(
                new Part(Part.Kind.AUTOMATON, sender.automaton()),
                member ->
                    member.memberClass() == sender.memberClass()
                        && member.state() == sender.state());
        share *= queued / waiting;
      }
    }
    return share;
  }

  private int count(Part part, Predicate<LocalState> test) {
    IntArrayList pairs = codec.read(part);
    return IntStream.range(0, pairs.size() / 2)
        .filter(i -> test.test(rules.local(pairs.getInt(2 * i))))
        .map(i -> pairs.getInt(2 * i + 1))
        .sum();
  }

  /** Adds a rule's moves for each head of the queues that it takes from, from one of them on. */
  private void addMovesForAllHeads(
      RuleGroup group,
      IntArrayList state,
      List<IntArrayList> states,
      Rule rule,
      int take,
      double share,
      List<RuleGroup.PartMove> moves) {
    if (take == rule.plan().takes.length) {
      addMoves(group, states, rule, share, moves);
      return;
    }
    PartStates queue =
        Objects.requireNonNull(
            changing.get(new Part(Part.Kind.QUEUE, rule.plan().takes[take].queue)));
    int place = Ints.indexOf(group.parts, queue.index);
    for (ForgottenOrder.Arrangement head : order.arrangements(queue, state.getInt(place))) {
      if (!head.entries().equals(states.set(place, head.entries()))) {
        load(group.parts, states, group.automata);
      }
      addMovesForAllHeads(group, state, states, rule, take + 1, share * head.chance(), moves);
    }
  }

  private void addMoves(
      RuleGroup group,
      List<IntArrayList> state,
      Rule rule,
      double share,
      List<RuleGroup.PartMove> moves) {
    Residents senders = configuration.residentsOf(rule.local());
    found.clear();
    int rank = 0;
    if (stepper.addInstantaneous(senders, rule, found)) {
      Expression priority = rule.transition().definition().timing().priority();
      rank = 1 + Arrays.binarySearch(priorities, ((Expression.Constant) priority).value() + 0.0);
    } else {
      stepper.timedMoves(senders, rule, found);
    }
    for (int m = 0; m < found.size(); m++) {
      Move move = found.get(m);
      double weight = share * move.weight();
      if (rank == 0) {
        fastestRate = Math.max(fastestRate, weight);
      } else {
        lightestWeight = Math.min(lightestWeight, weight);
      }
      int[] counters = observer.disturbedBy(stepper.apply(move)).counters();
      int[] targets = new int[group.parts.length];
      Arrays.setAll(targets, i -> stateOf(parts.get(group.parts[i])));
      moves.add(new RuleGroup.PartMove(targets, weight, rank, counters));
      load(group.parts, state, group.automata);
    }
  }

  private Set<Part> read(Expression expression) {
    return rules.layout().partsOf(Support.cellsOf(rules.layout(), expression).intStream());
  }

  private int stateOf(PartStates part) {
    return part.numberOf(order.canonical(part.part, codec.read(part.part)));
  }

  private List<IntArrayList> statesOf(int[] own, IntArrayList numbers) {
    return IntStream.range(0, own.length)
        .mapToObj(i -> parts.get(own[i]).get(numbers.getInt(i)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void load(int[] own, List<IntArrayList> states, Set<Part> others) {
    codec.clear();
    for (int i = 0; i < own.length; i++) {
      codec.write(parts.get(own[i]).part, states.get(i));
    }
    for (Part part : others) {
      if (constant.containsKey(part)) {
        codec.write(part, constant.get(part));
      }
    }
  }
}
