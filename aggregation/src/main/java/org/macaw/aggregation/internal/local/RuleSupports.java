package org.macaw.aggregation.internal.local;

import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Argument;
import org.macaw.automata.internal.model.Queue;
import org.macaw.automata.internal.model.Timing;
import org.macaw.automata.internal.model.Transition;
import org.macaw.composition.internal.rules.CompiledTransition;
import org.macaw.composition.internal.rules.LocalState;
import org.macaw.composition.internal.rules.LocalStates;
import org.macaw.composition.internal.rules.Part;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Rules;
import org.macaw.composition.internal.rules.Scope;
import org.macaw.composition.internal.rules.Support;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Population;

/**
 * Sorts a model's rules into groups by their supports. Where a state's argument picks among many
 * parts, as a server's position picks a queue, each of its values has a support of its own.
 */
final class RuleSupports {
  /** A transition over more parts than this is looked at for each local state. */
  private static final int NARROW = 3;

  private static final int MOST_LOCAL_STATES = 20_000;

  final List<RuleGroup> groups = new ArrayList<>();

  private final Rules rules;
  private final Map<Part, PartStates> changing;
  private final Map<IntArrayList, RuleGroup> bySupport = new HashMap<>();
  private final Map<CompiledTransition, RuleGroup> byTransition = new HashMap<>();

  private final Map<LocalState, Map<RuleGroup, List<Rule>>> byLocal = new HashMap<>();

  RuleSupports(Rules rules, Map<Part, PartStates> changing, Configuration start) {
    this.rules = rules;
    this.changing = changing;
    Set<Integer> refined = new HashSet<>();
    Set<Integer> tried = new HashSet<>();
    List<CompiledTransition> senders =
        rules.transitions().stream().filter(one -> !one.definition().passive()).toList();
    List<Support> supports = senders.stream().map(rules::support).toList();
    for (int t = 0; t < senders.size(); t++) {
      int automaton = senders.get(t).automaton();
      if (keyOf(supports.get(t)).size() > NARROW && tried.add(automaton)) {
        localStates(start.population(automaton))
            .ifPresent(
                locals -> {
                  refined.add(automaton);
                  locals.forEach(local -> sendersOf(local).forEach(this::groupOf));
                });
      }
    }
    for (int t = 0; t < senders.size(); t++) {
      if (!refined.contains(senders.get(t).automaton())) {
        byTransition.put(senders.get(t), add(supports.get(t), senders.get(t)));
      }
    }
  }

  private static Stream<Rule> sendersOf(LocalState local) {
    return Stream.concat(Arrays.stream(local.timed()), Arrays.stream(local.instantaneous()))
        .distinct();
  }

  /** Returns the rules of a local state that belong to a group. */
  List<Rule> rulesOf(RuleGroup group, LocalState local) {
    return byLocal
        .computeIfAbsent(local, key -> sendersOf(key).collect(Collectors.groupingBy(this::groupOf)))
        .getOrDefault(group, List.of());
  }

  private RuleGroup groupOf(Rule rule) {
    RuleGroup group = byTransition.get(rule.transition());
    return group != null ? group : add(rules.support(rule), rule.transition());
  }

  private RuleGroup add(Support support, CompiledTransition sender) {
    RuleGroup group =
        bySupport.computeIfAbsent(
            keyOf(support), key -> new RuleGroup(groups.size(), key.toIntArray()));
    if (group.index == groups.size()) {
      groups.add(group);
    }
    boolean instantaneous = sender.definition().timing() instanceof Timing.Instant;
    group.hasInstantaneousRule |= instantaneous;
    for (Part part : rules.layout().partsOf(support.writes().intStream())) {
      if (changing.containsKey(part)) {
        group.written.set(changing.get(part).index);
        if (instantaneous && takesFrom(sender, part)) {
          group.takenAtOnce.set(changing.get(part).index);
        }
      }
    }
    support.parts().stream()
        .filter(part -> part.kind() == Part.Kind.AUTOMATON)
        .forEach(group.automata::add);
    return group;
  }

  private boolean takesFrom(CompiledTransition sender, Part part) {
    return switch (part.kind()) {
      case QUEUE ->
          rules.components().queues().get(part.index()).ports().stream()
              .anyMatch(
                  port ->
                      port.operation() == Queue.Operation.TAKE && port.event() == sender.event());
      case VARIABLE ->
          sender.definition().updates().stream()
              .anyMatch(
                  update ->
                      update.shared()
                          && update.variable() == part.index()
                          && update.value() instanceof Expression.Binary value
                          && value.operation() == BinaryOperation.SUBTRACT);
      default -> false;
    };
  }

  private IntArrayList keyOf(Support support) {
    return IntArrayList.toList(
        support.parts().stream()
            .map(changing::get)
            .filter(Objects::nonNull)
            .mapToInt(part -> part.index)
            .sorted());
  }

  /**
   * Lists all local states of an automaton, if its own transitions decide them and they are few.
   */
  private Optional<Set<LocalState>> localStates(Population start) {
    Set<LocalState> seen = new LinkedHashSet<>();
    Deque<LocalState> pending = new ArrayDeque<>();
    IntStream.range(0, start.size()).forEach(i -> pending.add(start.get(i).local()));
    while (!pending.isEmpty()) {
      LocalState local = pending.poll();
      if (seen.add(local)) {
        for (Rule rule :
            Iterables.concat(sendersOf(local).toList(), Arrays.asList(local.passive()))) {
          LocalState target = target(rule);
          if (target == null || seen.size() > MOST_LOCAL_STATES) {
            return Optional.empty();
          }
          pending.add(target);
        }
      }
    }
    return Optional.of(seen);
  }

  private @Nullable LocalState target(Rule rule) {
    LocalState local = rule.local();
    Transition transition = rule.transition().definition();
    long[] key = new long[LocalStates.HEADER + transition.targetArguments().size()];
    key[0] = local.memberClass();
    key[1] = transition.target();
    Scope scope = new Scope(rules.layout(), local.slots(), local.variables());
    for (int i = 0; i < transition.targetArguments().size(); i++) {
      Argument argument = transition.targetArguments().get(i);
      if (argument instanceof Argument.Name name && name.slot() < local.slots().length) {
        key[LocalStates.HEADER + i] = local.slots()[name.slot()];
      } else {
        double value =
            argument instanceof Argument.Computed computed
                ? scope.compile(computed.value()).constant()
                : Double.NaN;
        if ((int) value != value) {
          return null;
        }
        key[LocalStates.HEADER + i] = Values.integer((int) value);
      }
    }
    return local.variables().length == 0 ? rules.locals().intern(key) : null;
  }
}
