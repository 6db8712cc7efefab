package org.macaw.formats.internal.lqn.read;

import com.google.common.collect.ImmutableMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.macaw.automata.problem.Location;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Call;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Work;
import org.macaw.formats.internal.lqn.read.TextTokens.Token;

/** Gathers the records of a {@code .lqn} file that describe one phase or activity. */
final class TextWork {
  private static final ImmutableMap<String, String> MEANINGS =
      ImmutableMap.of(
          "s", "a demand",
          "c", "a squared coefficient of variation",
          "Z", "a think time",
          "f", "a call order",
          "M", "a service time limit",
          "y", "a number of calls",
          "z", "a number of sends");

  /** The start of such a record: its key, the entry or activity, and the entry that it calls. */
  record Head(String key, Name owner, Optional<Name> target) {
    static boolean isAt(TextTokens tokens) {
      return MEANINGS.containsKey(tokens.peek().text());
    }

    static Head read(TextTokens tokens, String kindOfOwner) {
      String key = tokens.next().text();
      Name owner = tokens.name(kindOfOwner);
      boolean calls = key.equals("y") || key.equals("z");
      return new Head(key, owner, calls ? Optional.of(tokens.name("an entry")) : Optional.empty());
    }
  }

  private final Location location;
  private final Map<String, Double> values = new HashMap<>();
  private final Map<List<String>, Call> calls = new LinkedHashMap<>();

  TextWork(Location location) {
    this.location = location;
  }

  void readValue(Head head, TextTokens tokens) {
    Token token = tokens.peek();
    String meaning = Objects.requireNonNull(MEANINGS.get(head.key()));
    double value = tokens.number(meaning);
    if (head.key().equals("f") && value != Math.rint(value)) {
      throw token.unexpected("0 for stochastic calls or 1 for deterministic ones,");
    }
    boolean consistent =
        head.target()
            .map(entry -> addCall(head.key(), entry, value))
            .orElseGet(() -> values.computeIfAbsent(head.key(), absent -> value) == value);
    if (!consistent) {
      throw token.error(
          "'" + head.owner().text() + "' is given " + meaning + " here for the second time");
    }
  }

  /** A file may list each phase's calls in a record of its own, with zeros for the other phases. */
  private boolean addCall(String key, Name entry, double mean) {
    List<String> which = List.of(key, entry.text());
    Call earlier = calls.get(which);
    if (earlier != null && earlier.mean() > 0) {
      return mean == 0;
    }
    calls.remove(which);
    calls.put(which, new Call(entry, key.equals("y"), mean));
    return true;
  }

  /** Passes over the rest of a request for a histogram, which has no effect on the model. */
  static void skipHistogram(TextTokens tokens) {
    tokens.name("an entry or an activity");
    tokens.skipNumbers();
    tokens.expect(":", "in the range of a histogram");
    tokens.skipNumbers();
    if (Set.of("log", "linear", "sqrt").contains(tokens.peek().text())) {
      tokens.next();
    }
  }

  boolean doesNothing() {
    return value("s", 0) == 0
        && value("Z", 0) == 0
        && calls.values().stream().allMatch(call -> call.mean() == 0);
  }

  Work build() {
    return new Work(
        value("s", 0),
        value("c", 1),
        value("Z", 0),
        value("f", 0) != 0,
        List.copyOf(calls.values()),
        location);
  }

  private double value(String key, double otherwise) {
    return values.getOrDefault(key, otherwise);
  }
}
