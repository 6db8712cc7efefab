package org.macaw.formats.internal.lqn.read;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Discipline;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Task;
import org.macaw.formats.internal.lqn.model.Scheduling;

/** Most pragmas tune a solver and are ignored. A few rewrite the model, as it is read. */
final class Pragmas {

  private static final Set<String> NEUTRAL_VALUES = Set.of("none", "default");

  private static final ImmutableMap<String, Discipline> DISCIPLINES =
      ImmutableMap.of(
          "fcfs", Discipline.FIFO,
          "hol", Discipline.HEAD_OF_LINE,
          "ppr", Discipline.PREEMPTIVE,
          "pri", Discipline.PREEMPTIVE,
          "ps", Discipline.SHARED,
          "rand", Discipline.RANDOM);

  private static final ImmutableMap<String, Scheduling.Kind> KINDS =
      ImmutableMap.of("fcfs", Scheduling.Kind.FIFO, "hol", Scheduling.Kind.HEAD_OF_LINE);

  private static final ImmutableMap<String, IntPredicate> INFINITE_TASKS =
      ImmutableMap.of(
          "all", threads -> true,
          "fixed-rate", threads -> threads == 1,
          "multiservers", threads -> threads > 1);

  private Optional<Discipline> discipline = Optional.empty();
  private Optional<Scheduling.Kind> kind = Optional.empty();
  private Optional<IntPredicate> infinite = Optional.empty();
  private Optional<Integer> queueLength = Optional.empty();

  /** Notes a pragma. A later one replaces an earlier one of its name. */
  void add(String name, String value, Location location) {
    switch (name) {
      case "processor-scheduling" -> discipline = choice(DISCIPLINES, name, value, location);
      case "task-scheduling" -> kind = choice(KINDS, name, value, location);
      case "force-infinite" -> infinite = choice(INFINITE_TASKS, name, value, location);
      case "queue-size" ->
          queueLength =
              read(
                  value,
                  text -> Optional.ofNullable(Ints.tryParse(text)).filter(size -> size > 0),
                  name,
                  "a whole number from 1 up",
                  location);
      default -> {}
    }
  }

  /** Returns the discipline of a processor. The pragma is for those with one core. */
  Discipline discipline(Discipline written, int cores) {
    return cores == 1 ? discipline.orElse(written) : written;
  }

  /** Returns a task as the pragmas leave it. They are for servers, and not for locks. */
  Task rewrite(Task task) {
    Scheduling own = task.scheduling();
    if (task.reference() || own.isLock()) {
      return task;
    }
    return task.with(
        infinite.filter(forced -> forced.test(task.threads())).isPresent()
            ? LayeredNetwork.INFINITE
            : task.threads(),
        new Scheduling(
            kind.orElse(own.kind()),
            own.priority(),
            own.entryPriorities(),
            own.roles(),
            queueLength.map(OptionalInt::of).orElse(own.queueLength()),
            own.freeTokens(),
            own.group()));
  }

  private static <T> Optional<T> choice(
      Map<String, T> choices, String name, String value, Location location) {
    return read(
        value,
        word -> Optional.ofNullable(choices.get(word)),
        name,
        "one of " + String.join(", ", choices.keySet()),
        location);
  }

  private static <T> Optional<T> read(
      String value,
      Function<String, Optional<T>> meaning,
      String name,
      String expected,
      Location location) {
    Optional<T> found = meaning.apply(value);
    if (found.isEmpty() && !NEUTRAL_VALUES.contains(value)) {
      throw new ModelException(
          "the pragma '"
              + name
              + "' changes the model, and must be "
              + expected
              + ", but is '"
              + Ascii.truncate(value, 40, "...")
              + "'",
          location);
    }
    return found;
  }
}
