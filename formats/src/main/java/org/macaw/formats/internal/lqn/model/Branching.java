package org.macaw.formats.internal.lqn.model;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import com.google.common.graph.Traverser;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Precedence;

/**
 * What can follow an and-fork, up to the end of the entry or of a loop's round. It moves all
 * branches through the graph together, for every outcome of the or-forks, so the forks and joins
 * need not nest.
 */
final class Branching {
  /** Only or-forks in very many branches that are all still undecided make this many cases. */
  private static final int MOST_CASES = 100_000;

  /**
   * One outcome so far.
   *
   * @param waiting for each activity or and-join, the branches that have reached it
   */
  private record Case(ImmutableMultiset<Object> waiting, int replies) {}

  private final ActivityGraph activities;
  private final Set<String> replying;
  private final Name fork;
  private final Map<String, Boolean> awaited = new HashMap<>();
  private final Map<Precedence, Double> shares = new HashMap<>();
  private final Map<Precedence, Integer> shortfalls = new LinkedHashMap<>();
  private Map<Case, Double> cases = new LinkedHashMap<>();
  private int width = 1;

  /** Takes the activity that the fork follows, and those that reply. */
  Branching(ActivityGraph activities, Set<String> replying, Name fork, Precedence forking) {
    this.activities = activities;
    this.replying = replying;
    this.fork = fork;
    cases.put(new Case(ImmutableMultiset.of(), 0), 1.0);
    cases = followed(cases, forking);
    width += forking.next().branches().size() - 1;
    Iterable<Object> lastFirst =
        Traverser.forGraph(this::next).depthFirstPostOrder(starts(forking));
    for (Object node : Lists.reverse(Lists.newArrayList(lastFirst))) {
      pass(node);
    }
  }

  private static List<Object> starts(Precedence precedence) {
    Stream<Name> names =
        precedence.next() instanceof LayeredNetwork.Loop loop
            ? loop.end().stream()
            : precedence.next().branches().stream()
                .filter(branch -> branch.weight() > 0)
                .map(LayeredNetwork.Branch::activity);
    return names.<Object>map(Name::text).toList();
  }

  private List<Object> next(Object node) {
    if (node instanceof Precedence join) {
      return starts(join);
    }
    Precedence precedence = activities.after((String) node);
    if (precedence == null) {
      return List.of();
    }
    return precedence.isAndJoin() ? List.of(precedence) : starts(precedence);
  }

  /** Moves on every branch that has reached a node. */
  private void pass(Object node) {
    Precedence precedence =
        node instanceof Precedence join ? join : activities.after((String) node);
    Map<Case, Double> after = new LinkedHashMap<>();
    double arrivals = 0;
    double passes = 0;
    int most = 0;
    for (Map.Entry<Case, Double> entry : cases.entrySet()) {
      Multiset<Object> others = HashMultiset.create(entry.getKey().waiting);
      int arrived = others.setCount(node, 0);
      int going = going(node, precedence, arrived);
      int replies = entry.getKey().replies + (replying.contains(node) ? going : 0);
      Map<Case, Double> outcomes =
          Map.of(
              new Case(ImmutableMultiset.copyOf(others), Math.min(2, replies)), entry.getValue());
      for (int branch = 0; branch < going && precedence != null; branch++) {
        outcomes =
            precedence.isAndJoin() && node instanceof String
                ? adding(outcomes, List.of(precedence), 1)
                : followed(outcomes, precedence);
      }
      outcomes.forEach((outcome, chance) -> after.merge(outcome, chance, Double::sum));
      arrivals += entry.getValue() * arrived;
      passes += entry.getValue() * going;
      most = Math.max(most, going);
    }
    if (node instanceof Precedence join) {
      shares.put(join, arrivals > 0 ? passes / arrivals : 0);
    }
    if (precedence != null
        && precedence.next() instanceof LayeredNetwork.Split split
        && precedence.isAndJoin() == node instanceof Precedence) {
      width += most * (split.branches().size() - 1);
    }
    cases = after;
    if (cases.size() > MOST_CASES || width > MOST_CASES) {
      throw new ModelException(
          "the branches after the activity '" + fork.text() + "' can combine in too many ways",
          fork.location());
    }
  }

  /** Returns how many of the branches at a node go on. */
  private int going(Object node, @Nullable Precedence precedence, int arrived) {
    if (node instanceof Precedence join) {
      if (arrived > 0 && arrived < activities.needed(join)) {
        shortfalls.putIfAbsent(join, arrived);
      }
      return arrived >= activities.needed(join) ? 1 : 0;
    } else if (arrived > 1 && precedence != null && precedence.isAndJoin()) {
      throw new ModelException(
          "several branches run the activity '" + node + "', so it reaches its and-join twice",
          precedence.location());
    }
    return arrived;
  }

  private static Map<Case, Double> followed(Map<Case, Double> before, Precedence precedence) {
    if (!(precedence.next() instanceof LayeredNetwork.Choice choice)) {
      return adding(before, starts(precedence), 1);
    }
    Map<Case, Double> after = new LinkedHashMap<>();
    double sum = choice.branches().stream().mapToDouble(LayeredNetwork.Branch::weight).sum();
    for (LayeredNetwork.Branch branch : choice.branches()) {
      if (branch.weight() > 0) {
        adding(before, List.of(branch.activity().text()), branch.weight() / sum)
            .forEach((outcome, chance) -> after.merge(outcome, chance, Double::sum));
      }
    }
    return after;
  }

  private static Map<Case, Double> adding(
      Map<Case, Double> before, List<Object> nodes, double share) {
    Map<Case, Double> after = new LinkedHashMap<>();
    before.forEach(
        (one, chance) ->
            after.put(
                new Case(
                    ImmutableMultiset.builder().addAll(one.waiting).addAll(nodes).build(),
                    one.replies),
                share * chance));
    return after;
  }

  /** Refuses a join that may wait for ever, and outcomes with another number of replies. */
  void requireSound(int replies, String entry) {
    for (Map.Entry<Precedence, Integer> shortfall : shortfalls.entrySet()) {
      throw incomplete(shortfall.getKey(), shortfall.getValue(), entry);
    }
    for (Case outcome : cases.keySet()) {
      if (outcome.replies != replies) {
        throw new ModelException(
            "the branches after the activity '%s' of the entry '%s' may %s"
                .formatted(
                    fork.text(),
                    entry,
                    outcome.replies < replies ? "never reply" : "reply a second time"),
            fork.location());
      }
    }
  }

  static ModelException incomplete(Precedence join, int arrived, String entry) {
    return new ModelException(
        "this and-join needs %d branches, but a request to the entry '%s' may bring only %d, and would wait for ever"
            .formatted(join.needed(), entry, arrived),
        join.location());
  }

  /** Returns a bound on the branches that run at once. */
  int width() {
    return width;
  }

  /** Returns the share of the branches that reach an and-join which go on from it. */
  double shareGoingOn(Precedence join) {
    return shares.getOrDefault(join, 0.0);
  }

  /** Tells whether an activity is certain to be over when the reply leaves. */
  boolean precedesReply(String activity) {
    Boolean known = awaited.get(activity);
    if (known == null) {
      // A cycle is reported elsewhere, and must only end here.
      awaited.put(activity, false);
      Precedence precedence = activities.after(activity);
      known =
          replying.contains(activity)
              || (precedence != null
                  && (!precedence.isAndJoin() || precedence.needed() == precedence.after().size())
                  && !starts(precedence).isEmpty()
                  && starts(precedence).stream().allMatch(next -> precedesReply((String) next)));
      awaited.put(activity, known);
    }
    return known;
  }
}
