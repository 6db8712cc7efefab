package org.macaw.formats.internal.lqn.read;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Table;
import com.google.common.collect.TreeBasedTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Binding;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Entry;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Forward;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Work;
import org.macaw.formats.internal.lqn.model.Scheduling.Role;
import org.macaw.formats.internal.lqn.read.TextTokens.Token;
import org.macaw.formats.internal.lqn.read.TextWork.Head;

/** Reads the {@code E} section of a {@code .lqn} file. */
final class TextEntries {
  private static final int MOST_PHASES = 3;

  private static final Map<String, Role> ROLES =
      Map.of(
          "V",
          Role.WAIT,
          "P",
          Role.SIGNAL,
          "R",
          Role.READ_LOCK,
          "U",
          Role.READ_UNLOCK,
          "W",
          Role.WRITE_LOCK,
          "X",
          Role.WRITE_UNLOCK);

  /** A fan-in or fan-out in its older form, which names entries and holds for their tasks. */
  record EntryFan(boolean out, Name from, Name to, int count) {}

  final List<EntryFan> fans = new ArrayList<>();
  final Map<String, Double> priorities = new HashMap<>();
  final Map<String, Role> roles = new HashMap<>();

  private final TextTokens tokens;
  private final Set<String> declared;
  private final Table<String, Integer, TextWork> phases = TreeBasedTable.create();
  private final Map<String, Double> arrivalRates = new HashMap<>();
  private final ListMultimap<String, Forward> forwards = ArrayListMultimap.create();
  private final ListMultimap<String, Binding> starts = ArrayListMultimap.create();

  /** Reads the records, up to the end of the section. */
  TextEntries(TextTokens tokens, Set<String> declared) {
    this.tokens = tokens;
    this.declared = declared;
    while (!tokens.takeEndOfList()) {
      if (Head.isAt(tokens)) {
        readPhases(Head.read(tokens, "an entry"));
      } else {
        readRecord(tokens.next());
      }
    }
  }

  private void readPhases(Head head) {
    String entry = known(head.owner());
    int phase = 0;
    do {
      if (++phase > MOST_PHASES) {
        throw tokens.peek().error("an entry has at most " + MOST_PHASES + " phases");
      }
      phases
          .row(entry)
          .computeIfAbsent(phase, unused -> new TextWork(head.owner().location()))
          .readValue(head, tokens);
    } while (tokens.atNumber());
    tokens.endList("the phases");
  }

  private void readRecord(Token key) {
    switch (key.text()) {
      case "a" -> {
        String entry = known(tokens.name("an entry"));
        if (arrivalRates.put(entry, tokens.number("an arrival rate")) != null) {
          throw key.error("'" + entry + "' is given an arrival rate here for the second time");
        }
      }
      case "A" -> {
        Name entry = tokens.name("an entry");
        starts.put(known(entry), new Binding(entry, tokens.name("an activity")));
      }
      case "F" -> {
        String entry = known(tokens.name("an entry"));
        forwards.put(entry, new Forward(tokens.name("an entry"), tokens.number("a probability")));
        tokens.endList("the forwarding");
      }
      case "p" -> {
        String entry = known(tokens.name("an entry"));
        priorities.put(entry, tokens.priority());
      }
      case "H" -> TextWork.skipHistogram(tokens);
      case "P", "V", "R", "U", "W", "X" -> {
        String entry = known(tokens.name("an entry"));
        if (roles.put(entry, Objects.requireNonNull(ROLES.get(key.text()))) != null) {
          throw key.error("'" + entry + "' is given a part in a lock here for the second time");
        }
      }
      case "i", "o" -> {
        Name from = tokens.name("an entry");
        Name to = tokens.name("an entry");
        known(from);
        known(to);
        boolean out = key.text().equals("o");
        fans.add(new EntryFan(out, from, to, tokens.count(out ? "a fan-out" : "a fan-in")));
        tokens.endList(out ? "the fan-out" : "the fan-in");
      }
      default -> throw key.unexpected("a record of an entry (s, y, z, c, f, Z, a, A or F) or '-1'");
    }
  }

  private String known(Name entry) {
    if (!declared.contains(entry.text())) {
      throw new ModelException(
          "no task has an entry '" + entry.text() + "'" + NearestName.hint(entry.text(), declared),
          entry.location());
    }
    return entry.text();
  }

  List<Binding> starts(Name entry) {
    return starts.get(entry.text());
  }

  /**
   * Keeps phases that are all zeros, so that they can be set, unless an activity starts the entry.
   */
  Entry entry(Name name) {
    Map<Integer, Work> work = new TreeMap<>();
    for (Map.Entry<Integer, TextWork> phase : phases.row(name.text()).entrySet()) {
      if (starts(name).isEmpty() || !phase.getValue().doesNothing()) {
        work.put(phase.getKey(), phase.getValue().build());
      }
    }
    return new Entry(
        name.text(),
        arrivalRates.getOrDefault(name.text(), 0.0),
        ImmutableMap.copyOf(work),
        List.copyOf(forwards.get(name.text())),
        name.location());
  }
}
