package org.macaw.automata.internal.check.classes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parties of one event, and what each has been seen to offer. */
final class Rendezvous {
  static final String SENDERS = "senders";

  /**
   * Values for the event's arguments, some of them free.
   *
   * @param attempts the transitions behind them; a queue has none
   */
  record Offer(List<KnownArgument> values, List<TransitionTrial> attempts) {}

  private final Map<String, List<Offer>> parties = new LinkedHashMap<>();
  private long steps;

  Rendezvous() {
    expect(SENDERS);
  }

  /** Adds a party without which the event cannot fire. */
  void expect(String party) {
    parties.putIfAbsent(party, new ArrayList<>());
  }

  /** Returns the work of the last call of {@link #add}. */
  long steps() {
    return steps;
  }

  /**
   * Adds an offer, and returns the firings that it completes; none if that takes too many steps.
   */
  List<Offer> add(String party, Offer offer, long mostSteps) {
    Objects.requireNonNull(parties.get(party)).add(offer);
    steps = 0;
    List<Offer> agreed = List.of(offer);
    for (Map.Entry<String, List<Offer>> other : parties.entrySet()) {
      if (!other.getKey().equals(party)) {
        steps += 1 + (long) agreed.size() * other.getValue().size();
        agreed = steps > mostSteps ? List.of() : join(agreed, other.getValue());
      }
      if (agreed.isEmpty()) {
        break;
      }
    }
    return agreed;
  }

  private static List<Offer> join(List<Offer> these, List<Offer> those) {
    List<Offer> agreed = new ArrayList<>();
    for (Offer one : these) {
      for (Offer other : those) {
        List<KnownArgument> values = merge(one.values(), other.values());
        if (values != null) {
          List<TransitionTrial> attempts = new ArrayList<>(one.attempts());
          attempts.addAll(other.attempts());
          agreed.add(new Offer(values, attempts));
        }
      }
    }
    return agreed;
  }

  private static @Nullable List<KnownArgument> merge(
      List<KnownArgument> one, List<KnownArgument> other) {
    List<KnownArgument> merged = new ArrayList<>(one);
    for (int i = 0; i < one.size(); i++) {
      if (one.get(i).equals(KnownArgument.FREE)) {
        merged.set(i, other.get(i));
      } else if (!other.get(i).equals(KnownArgument.FREE) && !other.get(i).equals(one.get(i))) {
        return null;
      }
    }
    return merged;
  }
}
