package org.macaw.composition.internal.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.macaw.automata.internal.expression.Expressions;

/**
 * Instantaneous rules of one local state that take from one queue by one event, and differ only in
 * the entries that they fit. A server with a hundred kinds of request has a hundred of them, so a
 * path watches only the first, and looks up those that fit the head of the queue.
 */
public final class Takers {
  /** Fewer rules are tried as quickly as they are looked up. */
  private static final int FEWEST = 5;

  private final List<Rule> rules;
  private final Map<Integer, Rule[]> byHead = new ConcurrentHashMap<>();

  private Takers(List<Rule> rules) {
    this.rules = rules;
  }

  /** Groups the takers among some rules, and returns the rules with one for each group. */
  static Rule[] group(Rule[] instantaneous) {
    if (instantaneous.length < FEWEST) {
      return instantaneous;
    }
    IdentityHashMap<EventPlan, List<Rule>> groups = new IdentityHashMap<>();
    for (Rule rule : instantaneous) {
      if (rule.plan().takes.length == 1
          && rule.transition()
              .definition()
              .expressions()
              .noneMatch(Expressions::readsSharedState)) {
        groups.computeIfAbsent(rule.plan(), plan -> new ArrayList<>()).add(rule);
      }
    }
    List<Rule> watched = new ArrayList<>(Arrays.asList(instantaneous));
    for (List<Rule> group : groups.values()) {
      if (group.size() >= FEWEST) {
        group.get(0).takers = new Takers(group);
        watched.removeAll(Set.copyOf(group.subList(1, group.size())));
      }
    }
    return watched.toArray(Rule[]::new);
  }

  /** Returns those of the rules that may take an entry. */
  public Rule[] fitting(LocalState head) {
    Rule[] known = byHead.get(head.id());
    if (known == null) {
      known = rules.stream().filter(rule -> fits(rule, head)).toArray(Rule[]::new);
      byHead.put(head.id(), known);
    }
    return known;
  }

  private static boolean fits(Rule rule, LocalState head) {
    Match[] root = rule.root();
    return root.length > 0
        && (root[0].choice != Match.Choice.HEAD || root[0].after(head.id()).length > 0);
  }
}
