package org.macaw.composition.internal.rules;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.automata.internal.model.Queue;

/**
 * Finds who can take part with a sender: a backtracking search over queues and listeners that binds
 * the event's arguments as it goes.
 *
 * <p>Copies of a cohort are alike until one is chosen. So a search tries each copy that the firing
 * already involves, and one of the others in the name of them all.
 */
final class Matcher {
  /** Hears of each sender together with all its combinations of listeners. */
  interface Listener {
    /**
     * Takes the combinations, each weighted by its listeners.
     *
     * @param senders how many members could send alike
     */
    void matched(Moves combinations, int senders);
  }

  private final Configuration configuration;
  private final @Nullable RandomGenerator random;
  private final Scope scope;
  private final Listener listener;
  private final Moves combinations;
  private final Move draft;
  private final Binding binding;

  /** The copies involved so far, as members of their trees' roots. */
  private final LongArrayList involved = new LongArrayList();

  /** Given random numbers, it lets one random member stand for all that would match alike. */
  Matcher(Configuration configuration, @Nullable RandomGenerator random, Listener listener) {
    this.random = random;
    this.configuration = configuration;
    this.listener = listener;
    scope = new Scope(configuration);
    combinations = new Moves(configuration.rules());
    draft = new Moves(configuration.rules()).add();
    binding = new Binding(configuration, draft);
  }

  /** Tries every member in a local state as the sender. */
  void matchAll(Residents group, Rule rule) {
    if (!prepare(group.local, rule)) {
      return;
    }
    int address = rule.transition.selfPosition;
    if (address >= 0 && draft.arguments[address] != Values.UNBOUND) {
      long member = draft.arguments[address];
      if (Values.isMember(member) && configuration.cohort(member).local == group.local) {
        join(0, rule, member, 1, 1);
      }
    } else {
      joinAny(0, rule, group, 1);
    }
  }

  /** Tries one member as the sender. */
  void matchOne(Cohort cohort, int copy, Rule rule) {
    if (prepare(cohort.local, rule)) {
      joinInvolving(0, rule, cohort, copy, 1, 1);
    }
  }

  /** Starts a search, unless something rules out every member in the local state. */
  boolean prepare(LocalState local, Rule rule) {
    EventPlan plan = rule.plan;
    for (EventPlan.Port port : plan.takes) {
      if (configuration.head(port.queue) == null) {
        return false;
      }
    }
    for (EventPlan.Port port : plan.puts) {
      if (port.capacity != Queue.UNLIMITED && configuration.length(port.queue) >= port.capacity) {
        return false;
      }
    }
    if (!guardHolds(local, rule, false)) {
      return false;
    }
    involved.clear();
    binding.start(plan);
    draft.parties = 1 + plan.parties.length;
    for (int i = 0; i < plan.takes.length; i++) {
      Cohort head = Objects.requireNonNull(configuration.head(plan.takes[i].queue));
      draft.entries[i] = Values.member(head, 0);
      involved.add(draft.entries[i]);
      if (!binding.supplyEntry(plan.takes[i], head, 0)) {
        return false;
      }
    }
    return true;
  }

  private void joinAny(int party, Rule rule, Residents group, double weight) {
    if (group.local.reservoir) {
      Cohort pool = group.pool();
      joinInvolving(party, rule, pool, freshCopy(pool, 0), 1, weight);
      return;
    }
    if (random != null && group.size > 2 && Reach.isAnonymous(group.local, rule)) {
      joinRandom(party, rule, group, weight, random);
      return;
    }
    for (int i = 0; i < group.size; i++) {
      Cohort cohort = group.cohorts[i];
      if (cohort.count == 1) {
        join(party, rule, Values.member(cohort, 0), 1, weight);
      } else {
        joinCopies(party, rule, cohort, weight);
      }
    }
  }

  private void joinRandom(
      int party, Rule rule, Residents group, double weight, RandomGenerator chance) {
    Cohort sender = party == 0 ? null : configuration.cohort(draft.members[0]);
    Cohort cohort = group.draw(chance);
    while (cohort == sender && chance.nextInt(cohort.count) == 0) {
      cohort = group.draw(chance);
    }
    int candidates = group.members - (sender != null && sender.local == group.local ? 1 : 0);
    int copy = cohort.count > 1 ? freshCopy(cohort, 0) : 0;
    joinInvolving(party, rule, cohort, copy, candidates, weight);
  }

  private void joinCopies(int party, Rule rule, Cohort cohort, double weight) {
    Cohort root = configuration.root(cohort);
    int others = cohort.count;
    for (int i = 0; i < involved.size(); i++) {
      if (Values.payload(involved.getLong(i)) == root.index) {
        others--;
        join(party, rule, Values.member(cohort, Values.copy(involved.getLong(i))), 1, weight);
      }
    }
    boolean alike = !root.local.isEntry() || (party == 0 && leavesItsPlace(rule, cohort, root));
    int together = alike ? others : 1;
    for (int copy = freshCopy(root, 0); others > 0; others -= together) {
      joinInvolving(party, rule, cohort, copy, together, weight);
      copy = freshCopy(root, copy + 1);
    }
  }

  /** A place in a queue sets a copy apart, unless every move by the rule takes it out of there. */
  private boolean leavesItsPlace(Rule rule, Cohort cohort, Cohort entry) {
    return rule.scv == 1
        && rule.transition.selfPosition >= 0
        && configuration.holder(cohort) == entry
        && rule.plan.leavesQueue(entry.local.queue());
  }

  private int freshCopy(Cohort root, int from) {
    int copy = from;
    while (involved.contains(Values.member(root, copy))) {
      copy++;
    }
    return copy;
  }

  private void joinInvolving(
      int party, Rule rule, Cohort cohort, int copy, int alike, double weight) {
    int before = involved.size();
    if (cohort.count > 1) {
      long place = Values.member(configuration.root(cohort), copy);
      if (!involved.contains(place)) {
        involved.add(place);
      }
    }
    join(party, rule, Values.member(cohort, copy), alike, weight);
    involved.size(before);
  }

  /**
   * Lets a member, standing for {@code alike} of them, take part, and goes on to the next party.
   */
  private void join(int party, Rule rule, long member, int alike, double weight) {
    if (party > 0 && member == draft.members[0]) {
      return;
    }
    draft.rules[party] = rule;
    draft.members[party] = member;
    int mark = binding.mark();
    if (binding.supplyOwn(rule.transition, member)) {
      if (party > 0) {
        nextParty(party + 1, weight * alike);
      } else {
        combinations.clear();
        nextParty(1, 1);
        if (combinations.size() > 0) {
          listener.matched(combinations, alike);
        }
      }
    }
    binding.undo(mark);
  }

  private void nextParty(int index, double weight) {
    EventPlan plan = draft.rules[0].plan;
    if (index == draft.parties) {
      int mark = binding.mark();
      if (binding.complete(plan)) {
        accept(plan, weight);
      }
      binding.undo(mark);
      return;
    }
    EventPlan.Party party = plan.parties[index - 1];
    long addressed = party.address < 0 ? Values.UNBOUND : draft.arguments[party.address];
    if (addressed == Values.UNBOUND) {
      for (int i = 0; i < configuration.occupied.size(); i++) {
        listen(index, party, configuration.occupied.get(i).local, addressed, weight);
      }
    } else if (Values.isMember(addressed)) {
      listen(index, party, configuration.cohort(addressed).local, addressed, weight);
    }
  }

  private void listen(
      int index, EventPlan.Party party, LocalState local, long addressed, double weight) {
    for (Rule rule : local.passive) {
      if (rule.plan == draft.rules[0].plan
          && party.automata.get(local.automaton())
          && guardHolds(local, rule, false)) {
        if (addressed == Values.UNBOUND) {
          joinAny(index, rule, configuration.residentsOf(local), weight);
        } else {
          join(index, rule, addressed, 1, weight);
        }
      }
    }
  }

  private void accept(EventPlan plan, double alike) {
    for (int i = 0; i < draft.parties; i++) {
      if (!guardHolds(configuration.cohort(draft.members[i]).local, draft.rules[i], true)) {
        return;
      }
    }
    double weight = alike;
    for (int i = 1; i < draft.parties; i++) {
      Rule rule = draft.rules[i];
      weight *=
          Amounts.of(
              rule,
              scope.of(
                  configuration.cohort(draft.members[i]).local, rule.transition, draft.arguments));
    }
    if (weight > 0) {
      draft.firstClass =
          plan.arity == 0 ? Values.NO_CLASS : configuration.classOf(draft.arguments[0]);
      Move combination = combinations.add();
      combination.copyParticipants(draft);
      combination.weight = weight;
    }
  }

  /** Checks a guard as early as it can be checked: before the arguments are bound, or after. */
  private boolean guardHolds(LocalState local, Rule rule, boolean bound) {
    if (rule.open || rule.transition.guardReadsEvent != bound) {
      return true;
    }
    double truth = rule.transition.guard.value(scope.of(local, rule.transition, draft.arguments));
    if (Double.isNaN(truth)) {
      throw rule.transition.violation("the condition reads a value that is not a number (NaN)");
    }
    return truth != 0;
  }
}
