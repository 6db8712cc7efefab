package org.macaw.formats.internal.lqn.read;

import static org.macaw.formats.internal.lqn.read.LqnxElements.all;
import static org.macaw.formats.internal.lqn.read.LqnxElements.number;
import static org.macaw.formats.internal.lqn.read.LqnxElements.word;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.macaw.automata.internal.text.Wording;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Discipline;
import org.macaw.formats.internal.lqn.model.Scheduling;
import org.macaw.formats.internal.xml.Element;

/** Reads the disciplines, priorities and locks of an {@code .lqnx} file. */
final class LqnxScheduling {

  private LqnxScheduling() {}

  /** Takes the processor's word for its scheduling. */
  static Discipline discipline(String scheduling) {
    return switch (scheduling) {
      case "ps" -> Discipline.SHARED;
      case "cfs" -> Discipline.FAIR;
      case "hol" -> Discipline.HEAD_OF_LINE;
      case "pri" -> Discipline.PREEMPTIVE;
      case "rand" -> Discipline.RANDOM;
      default -> Discipline.FIFO;
    };
  }

  /** Takes a task's word for its scheduling, and its multiplicity. */
  static Scheduling of(
      Element task, String scheduling, int threads, Optional<Scheduling.Group> group) {
    Scheduling.Kind kind =
        switch (scheduling) {
          case "hol" -> Scheduling.Kind.HEAD_OF_LINE;
          case "semaphore" -> Scheduling.Kind.SEMAPHORE;
          case "rwlock" -> Scheduling.Kind.READ_WRITE_LOCK;
          default -> Scheduling.Kind.FIFO;
        };
    Map<String, Double> priorities = new LinkedHashMap<>();
    Map<String, Scheduling.Role> roles = new LinkedHashMap<>();
    for (Element entry : all(task, "entry")) {
      priorities.put(entry.attribute("name"), priority(entry));
      role(entry, "semaphore", Scheduling.Kind.SEMAPHORE)
          .or(() -> role(entry, "rwlock", Scheduling.Kind.READ_WRITE_LOCK))
          .ifPresent(role -> roles.put(entry.attribute("name"), role));
    }
    boolean allFree =
        kind != Scheduling.Kind.SEMAPHORE && number(task, "initially", threads) == threads;
    return new Scheduling(
        kind,
        priority(task),
        priorities,
        roles,
        number(task, "queue-length", 0) == 0 ? OptionalInt.empty() : whole(task, "queue-length"),
        allFree || !task.attributes().containsKey("initially")
            ? OptionalInt.empty()
            : whole(task, "initially"),
        group);
  }

  static Scheduling.Group group(Element group) {
    group.havingOnly("name", "share", "cap", "comment");
    boolean capped = Set.of("true", "1").contains(word(group, "cap", "false", "true", "0", "1"));
    return new Scheduling.Group(group.attribute("name"), number(group, "share"), capped);
  }

  /** One that is no number is NaN, and an error only where it acts. */
  private static double priority(Element element) {
    Double priority = Doubles.tryParse(element.attributes().getOrDefault("priority", "0").strip());
    return priority == null ? Double.NaN : priority;
  }

  private static Optional<Scheduling.Role> role(
      Element entry, String attribute, Scheduling.Kind kind) {
    if (!entry.attributes().containsKey(attribute)) {
      return Optional.empty();
    }
    String written =
        word(entry, attribute, kind.roles.stream().map(role -> role.word).toArray(String[]::new));
    return kind.roles.stream().filter(role -> role.word.equals(written)).findFirst();
  }

  private static OptionalInt whole(Element element, String attribute) {
    double value = number(element, attribute);
    if ((int) value != value) {
      throw element.error(
          "'" + attribute + "' must be a whole number, but is " + Wording.number(value));
    }
    return OptionalInt.of((int) value);
  }
}
