package org.macaw.formats.internal.lqn.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.macaw.automata.internal.text.Wording;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Activity;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Binding;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Branch;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Choice;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Graph;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Loop;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Precedence;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Successor;
import org.macaw.formats.internal.lqn.read.TextWork.Head;

/** Reads a task's {@code A} section of a {@code .lqn} file. */
final class TextActivities {
  private final TextTokens tokens;
  private final Map<String, TextWork> activities = new LinkedHashMap<>();
  private final List<Binding> replies = new ArrayList<>();
  private final List<Precedence> precedences = new ArrayList<>();

  TextActivities(TextTokens tokens) {
    this.tokens = tokens;
  }

  void readSection() {
    while (!tokens.atEndOfList() && !tokens.take(":")) {
      readRecord();
    }
    while (!tokens.takeEndOfList()) {
      readConnection();
      if (!tokens.atEndOfList() && !tokens.take(";")) {
        throw tokens.peek().unexpected("';' or '-1'");
      }
    }
  }

  private void readRecord() {
    if (Head.isAt(tokens)) {
      Head head = Head.read(tokens, "an activity");
      activities
          .computeIfAbsent(head.owner().text(), unused -> new TextWork(head.owner().location()))
          .readValue(head, tokens);
    } else if (tokens.take("H")) {
      TextWork.skipHistogram(tokens);
    } else {
      throw tokens.peek().unexpected("a record of an activity (s, y, z, c, f or Z), ':' or '-1'");
    }
  }

  private void readConnection() {
    List<Name> after = new ArrayList<>(List.of(readReplyingActivity()));
    boolean joins = tokens.at("&");
    while (tokens.take(joins ? "&" : "+")) {
      after.add(readReplyingActivity());
    }
    int needed = joins ? after.size() : 0;
    if (joins && tokens.take("(")) {
      needed = quorum(tokens.number("a quorum"), after);
      tokens.expect(")", "after a quorum");
    }
    if (tokens.take("->")) {
      Successor next =
          tokens.at("(") ? readChoice() : tokens.secondIs("*") ? readLoop() : readNext();
      precedences.add(new Precedence(List.copyOf(after), needed, next, after.get(0).location()));
    }
  }

  /** Checks the quorum of an and-join, where 0 stands for all its branches. */
  static int quorum(double count, List<Name> after) {
    if (count != Math.rint(count) || count > after.size()) {
      throw new ModelException(
          "the quorum is %s, but must be a whole number up to the %d branches of its join"
              .formatted(Wording.number(count), after.size()),
          after.get(0).location());
    }
    return count == 0 ? after.size() : (int) count;
  }

  private Name readReplyingActivity() {
    Name activity = activity();
    if (tokens.take("[")) {
      do {
        replies.add(new Binding(tokens.name("an entry"), activity));
      } while (tokens.take(","));
      tokens.expect("]", "after the entries that get a reply");
    }
    return activity;
  }

  private Successor readNext() {
    Name next = activity();
    if (tokens.at("&")) {
      List<Branch> branches = new ArrayList<>(List.of(new Branch(next, 1)));
      while (tokens.take("&")) {
        branches.add(new Branch(activity(), 1));
      }
      return new LayeredNetwork.Split(List.copyOf(branches));
    }
    if (tokens.at("+")) {
      throw tokens.peek().error("each branch of an or-fork needs a probability: (0.3)a1 + (0.7)a2");
    }
    return new Choice(List.of(new Branch(next, 1)));
  }

  private Choice readChoice() {
    List<Branch> branches = new ArrayList<>();
    do {
      tokens.expect("(", "before the probability of a branch");
      double probability = tokens.number("a probability");
      tokens.expect(")", "after the probability of a branch");
      branches.add(new Branch(activity(), probability));
    } while (tokens.take("+"));
    return new Choice(List.copyOf(branches));
  }

  private Loop readLoop() {
    List<Branch> branches = new ArrayList<>();
    do {
      if (!tokens.secondIs("*")) {
        return new Loop(List.copyOf(branches), Optional.of(activity()));
      }
      double count = tokens.number("the count of a loop");
      tokens.next();
      branches.add(new Branch(activity(), count));
    } while (tokens.take(","));
    return new Loop(List.copyOf(branches), Optional.empty());
  }

  private Name activity() {
    return tokens.name("an activity");
  }

  Graph graph(List<Binding> starts) {
    return new Graph(
        activities.entrySet().stream()
            .map(activity -> new Activity(activity.getKey(), activity.getValue().build()))
            .toList(),
        starts,
        List.copyOf(replies),
        List.copyOf(precedences));
  }
}
