package org.macaw.formats.internal.prism;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.macaw.automata.internal.expression.BinaryOperation;
import org.macaw.automata.internal.expression.Expression;
import org.macaw.automata.internal.model.Statistic;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.formats.internal.grammar.PrismParser.AtomContext;
import org.macaw.formats.internal.grammar.PrismParser.ExpressionContext;
import org.macaw.formats.internal.grammar.PrismParser.QueryContext;
import org.macaw.formats.internal.grammar.PrismParser.RewardContext;
import org.macaw.formats.internal.grammar.PrismParser.RewardsContext;

/** The reward structures of a model. The items that match a state or a transition add up. */
final class Rewards {
  private final List<RewardsContext> structures;
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final ListMultimap<String, Integer> events = ArrayListMultimap.create();
  private final Set<String> alphabet;
  private final Terms terms;
  private final NameScope scope;

  Rewards(
      List<RewardsContext> structures,
      List<String> actions,
      Set<String> alphabet,
      Terms terms,
      NameScope scope) {
    this.structures = structures;
    actions.forEach(action -> events.put(action, events.size()));
    this.alphabet = alphabet;
    this.terms = terms;
    this.scope = scope;
    for (RewardsContext structure : structures) {
      String name =
          structure.QUOTED() == null
              ? String.valueOf(indexes.size() + 1)
              : SourceLocations.unquoted(structure.QUOTED());
      if (indexes.putIfAbsent(name, indexes.size()) != null) {
        throw SourceLocations.error(
            structure, "there is already a reward structure \"" + name + "\"");
      }
    }
  }

  static boolean countUnlabelled(List<RewardsContext> structures) {
    return structures.stream()
        .flatMap(structure -> structure.reward().stream())
        .anyMatch(item -> item.action != null && item.name() == null);
  }

  /** Returns the name of each structure, or else its number from 1. */
  List<String> names() {
    return List.copyOf(indexes.keySet());
  }

  /** Returns the structure that an R operator names or numbers, or else the first. */
  Statistic.Reward askedBy(QueryContext query) {
    ExpressionContext which = query.structure;
    if (which instanceof AtomContext atom && atom.QUOTED() != null) {
      String name = SourceLocations.unquoted(atom);
      Integer index = indexes.get(name);
      if (index == null) {
        throw SourceLocations.error(
            which,
            "no reward structure is called \""
                + name
                + "\""
                + NearestName.hint(name, indexes.keySet()));
      }
      return get(index);
    }
    int number = which == null ? 1 : (int) terms.constant(which, Type.INT, scope);
    if (number < 1 || number > structures.size()) {
      throw SourceLocations.error(
          query, "there is no reward structure " + number + "; the model has " + structures.size());
    }
    return get(number - 1);
  }

  Statistic.Reward get(int index) {
    List<Expression> perTime = new ArrayList<>();
    Map<Integer, List<Expression>> perFiring = new TreeMap<>();
    for (RewardContext item : structures.get(index).reward()) {
      Expression amount =
          Folding.choice(
              terms.lower(item.guard, Type.BOOL, scope),
              terms.lower(item.amount, Type.DOUBLE, scope),
              Expression.ZERO);
      String action = item.name() == null ? Commands.UNLABELLED : item.name().getText();
      if (item.action == null) {
        perTime.add(amount);
      } else if (events.containsKey(action)) {
        events
            .get(action)
            .forEach(
                event -> perFiring.computeIfAbsent(event, first -> new ArrayList<>()).add(amount));
      } else if (item.name() != null && !alphabet.contains(action)) {
        throw SourceLocations.error(
            item.name(),
            "no command has the action '" + action + "'" + NearestName.hint(action, alphabet));
      }
    }
    List<Statistic.Impulse> impulses = new ArrayList<>();
    perFiring.forEach(
        (event, amounts) ->
            impulses.add(new Statistic.Impulse(event, Folding.all(BinaryOperation.ADD, amounts))));
    return new Statistic.Reward(Folding.all(BinaryOperation.ADD, perTime), List.copyOf(impulses));
  }

  /** Returns the simplest statistic for the long-run rate of a reward. */
  static Statistic longRun(Statistic.Reward reward) {
    return reward.impulses().isEmpty() ? new Statistic.Mean(reward.perTime()) : reward;
  }
}
