package org.macaw.composition.internal.stepper;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.macaw.composition.internal.rules.EventPlan;
import org.macaw.composition.internal.rules.GroundRule;
import org.macaw.composition.internal.rules.Match;
import org.macaw.composition.internal.rules.Rule;
import org.macaw.composition.internal.rules.Source;
import org.macaw.composition.internal.rules.Values;
import org.macaw.composition.internal.state.Cohort;
import org.macaw.composition.internal.state.Configuration;
import org.macaw.composition.internal.state.Population;
import org.macaw.composition.internal.state.Residents;

/**
 * Finds who can take part with a sender, by following a rule's tree of matches through the queues
 * and members of a configuration.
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
  private final int[] cells;
  private final @Nullable RandomGenerator random;
  private final Listener listener;
  private final Moves combinations;

  /** The participants so far, in the order of {@link Source}. */
  private final long[] chosen;

  /** The copies involved so far, as members of their trees' roots. */
  private final LongArrayList involved = new LongArrayList();

  /** Given random numbers, it lets one random member stand for all that would match alike. */
  Matcher(Configuration configuration, @Nullable RandomGenerator random, Listener listener) {
    this.random = random;
    this.configuration = configuration;
    this.listener = listener;
    cells = configuration.cells();
    combinations = new Moves(configuration.rules());
    chosen = new long[configuration.rules().mostParticipants()];
  }

  /** Tries every member in a local state as the sender of a rule that is open. */
  void matchAll(Residents group, Rule rule) {
    Match match = takeHeads(rule);
    if (match == null) {
      return;
    } else if (match.senderAddress == Source.NONE) {
      joinAny(0, match, group, 1);
    } else if (configuration.cohort(find(match.senderAddress)).local() == rule.local()) {
      join(0, match, find(match.senderAddress), 1, 1);
    }
  }

  /** Returns the combinations of listeners for the first member of a cohort, by an open rule. */
  Moves matchOne(Cohort cohort, Rule rule) {
    combinations.clear();
    GroundRule solitary = rule.solitary();
    if (solitary != null) {
      chosen[0] = cohort.member(0);
      accept(solitary, 1);
      return combinations;
    }
    Match match = takeHeads(rule);
    if (match != null
        && (match.senderAddress == Source.NONE || find(match.senderAddress) == cohort.member(0))) {
      involve(cohort, 0);
      chosen[0] = cohort.member(0);
      proceed(match, 1);
    }
    return combinations;
  }

  /** Starts a search, and returns null if the heads of the queues rule out every member. */
  @Nullable Match takeHeads(Rule rule) {
    involved.clear();
    Match[] matches = rule.root();
    for (int i = 0; matches.length > 0 && matches[0].choice == Match.Choice.HEAD; i++) {
      Cohort head = Objects.requireNonNull(configuration.head(rule.plan().takes[i].queue));
      chosen[matches[0].participant] = head.member(0);
      involve(head, 0);
      matches = matches[0].after(head.local().id());
    }
    return matches.length > 0 ? matches[0] : null;
  }

  private long find(int source) {
    long participant = chosen[Source.participant(source)];
    int slot = Source.slot(source);
    return slot == Source.NONE
        ? participant
        : configuration.cohort(participant).heldIn(slot).member(Values.copy(participant));
  }

  private void joinAny(int party, Match match, Residents group, double weight) {
    if (group.local().isReservoir()) {
      Cohort pool = group.pool();
      joinInvolving(party, match, pool, freshCopy(pool, 0), 1, weight);
    } else if (random != null && group.size() > 2 && match.rule.isAnonymous()) {
      joinRandom(party, match, group, weight, random);
    } else {
      for (int i = 0; i < group.size(); i++) {
        Cohort cohort = group.cohort(i);
        if (cohort.count() == 1) {
          join(party, match, cohort.member(0), 1, weight);
        } else {
          joinCopies(party, match, cohort, weight);
        }
      }
    }
  }

  private void joinRandom(
      int party, Match match, Residents group, double weight, RandomGenerator chance) {
    Cohort sender = party == 0 ? null : configuration.cohort(chosen[0]);
    Cohort cohort = group.draw(chance);
    while (cohort == sender && chance.nextInt(cohort.count()) == 0) {
      cohort = group.draw(chance);
    }
    int candidates = group.members() - (sender != null && sender.local() == group.local() ? 1 : 0);
    int copy = cohort.count() > 1 ? freshCopy(cohort, 0) : 0;
    joinInvolving(party, match, cohort, copy, candidates, weight);
  }

  private void joinCopies(int party, Match match, Cohort cohort, double weight) {
    Cohort root = configuration.root(cohort);
    int others = cohort.count();
    for (int i = 0; i < involved.size(); i++) {
      if (Values.payload(involved.getLong(i)) == root.index()) {
        others--;
        join(party, match, cohort.member(Values.copy(involved.getLong(i))), 1, weight);
      }
    }
    boolean alike =
        !root.local().isEntry() || (party == 0 && leavesItsPlace(match.rule, cohort, root));
    int together = alike ? others : 1;
    for (int copy = freshCopy(root, 0); others > 0; others -= together) {
      joinInvolving(party, match, cohort, copy, together, weight);
      copy = freshCopy(root, copy + 1);
    }
  }

  /** A place in a queue sets a copy apart, unless every move by the rule takes it out of there. */
  private boolean leavesItsPlace(Rule rule, Cohort cohort, Cohort entry) {
    return rule.scv() == 1
        && rule.namesSelf()
        && configuration.holder(cohort) == entry
        && rule.plan().leavesQueue(entry.local().queue());
  }

  private int freshCopy(Cohort root, int from) {
    int copy = from;
    while (involved.contains(root.member(copy))) {
      copy++;
    }
    return copy;
  }

  private void involve(Cohort cohort, int copy) {
    if (cohort.count() > 1) {
      long place = configuration.root(cohort).member(copy);
      if (!involved.contains(place)) {
        involved.add(place);
      }
    }
  }

  private void joinInvolving(
      int party, Match match, Cohort cohort, int copy, int alike, double weight) {
    int before = involved.size();
    involve(cohort, copy);
    join(party, match, cohort.member(copy), alike, weight);
    involved.size(before);
  }

  /** Lets a member take part in the name of so many like it, and goes on to the next choice. */
  private void join(int party, Match match, long member, int alike, double weight) {
    chosen[party] = member;
    if (party == 0) {
      combinations.clear();
      proceed(match, 1);
      if (combinations.size() > 0) {
        listener.matched(combinations, alike);
      }
    } else if (member != chosen[0]) {
      proceed(match, weight * alike);
    }
  }

  /** Goes on from a point whose last participant has been chosen, and tells whether that fits. */
  private boolean proceed(Match match, double weight) {
    for (int i = 0; i < match.equalities.length; i += 2) {
      if (find(match.equalities[i]) != find(match.equalities[i + 1])) {
        return false;
      }
    }
    if (match.choice == Match.Choice.NONE) {
      accept(match.ground(), weight);
    } else if (match.choice == Match.Choice.LISTENER) {
      chooseListener(match, weight);
    } else if (match.choice == Match.Choice.LEAVER) {
      chooseLeaver(match, weight);
    } else {
      for (Match next : match.after(match.value(cells))) {
        proceed(next, weight);
      }
    }
    return true;
  }

  private void accept(GroundRule rule, double weight) {
    double share = weight * rule.listenersWeight(cells);
    if (share > 0) {
      combinations.add(rule, chosen, Move.Kind.FIRE, share);
    }
  }

  private void chooseListener(Match match, double weight) {
    if (match.addresses.length > 0) {
      long member = find(match.addresses[0]);
      for (Match next : match.after(configuration.cohort(member).local().id())) {
        if (next.rule.isOpen(cells)) {
          join(match.participant, next, member, 1, weight);
        }
      }
      return;
    }
    for (int automaton : match.rule.plan().parties[match.participant - 1].automata()) {
      Population population = configuration.population(automaton);
      for (int i = 0; i < population.size(); i++) {
        for (Match next : match.after(population.get(i).local().id())) {
          if (next.rule.isOpen(cells)) {
            joinAny(match.participant, next, population.get(i), weight);
          }
        }
      }
    }
  }

  private void chooseLeaver(Match match, double weight) {
    EventPlan plan = match.rule.plan();
    int queue = plan.leaves[match.participant - plan.members() - plan.takes.length].queue;
    for (int address : match.addresses) {
      long member = find(address);
      Cohort cohort = configuration.cohort(member);
      // A member with one holder leads straight to its entry, however long the queue is.
      if (cohort.holders() <= 1) {
        Cohort entry = cohort.holders() == 0 ? cohort : configuration.holder(cohort);
        if (entry.local().isEntry() && entry.local().queue() == queue) {
          leaves(match, entry, Values.copy(member), weight);
        }
        return;
      }
    }
    Cohort entry = configuration.head(queue);
    while (entry != null && !leaves(match, entry, 0, weight)) {
      entry = entry.next();
    }
  }

  private boolean leaves(Match match, Cohort entry, int copy, double weight) {
    chosen[match.participant] = entry.member(copy);
    Match[] next = match.after(entry.local().id());
    return next.length > 0 && proceed(next[0], weight);
  }
}
