package org.macaw.formats.internal.lqn.read;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.macaw.automata.internal.text.NearestName;
import org.macaw.automata.problem.Location;
import org.macaw.automata.problem.ModelException;
import org.macaw.formats.internal.lqn.model.LayeredNetwork;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Binding;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Discipline;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Name;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Processor;
import org.macaw.formats.internal.lqn.model.LayeredNetwork.Task;
import org.macaw.formats.internal.lqn.model.Scheduling;
import org.macaw.formats.internal.lqn.read.TextTokens.Token;

/** Reads the plain-text form of a layered model, {@code .lqn}. */
public final class TextReader {
  /** A task as the {@code T} section gives it, before its entries and activities are known. */
  private record Declaration(
      Name name,
      Name processor,
      boolean reference,
      int threads,
      double think,
      List<Name> entries,
      Scheduling.Kind kind,
      double priority,
      Map<String, Integer> counts) {}

  private final TextTokens tokens;
  private final TextGroups groups;
  private final List<Processor> processors = new ArrayList<>();
  private final List<Declaration> tasks = new ArrayList<>();
  private final Map<String, TextActivities> graphs = new LinkedHashMap<>();

  private final ReplicationRecords replication = new ReplicationRecords();

  private TextReader(TextTokens tokens) {
    this.tokens = tokens;
    groups = new TextGroups(tokens);
  }

  static LayeredNetwork read(TextTokens tokens) {
    return new TextReader(tokens).model();
  }

  private LayeredNetwork model() {
    Location start = tokens.peek().location();
    skipSolverSettings();
    readProcessors();
    groups.readSection();
    readTasks();
    beginSection("E", "entries");
    Set<String> declared = new LinkedHashSet<>();
    tasks.forEach(task -> task.entries().forEach(entry -> declared.add(entry.text())));
    TextEntries entries = new TextEntries(tokens, declared);
    entries.fans.forEach(
        fan -> replication.fan(fan.out(), taskOf(fan.from()), taskOf(fan.to()), fan.count()));
    readActivities();
    tokens.skipSpexSections();
    if (!tokens.at("")) {
      throw tokens.peek().unexpected("'A' to begin a task's activities, or nothing more,");
    }
    return new LayeredNetwork(
        List.copyOf(processors),
        tasks.stream().map(task -> tokens.pragmas.rewrite(task(task, entries))).toList(),
        replication.build(),
        start);
  }

  /** Returns the task of a declared entry, at the place where the entry is named. */
  private Name taskOf(Name entry) {
    return tasks.stream()
        .filter(task -> task.entries().stream().anyMatch(own -> own.text().equals(entry.text())))
        .map(task -> new Name(task.name().text(), entry.location()))
        .findFirst()
        .orElseThrow();
  }

  private void skipSolverSettings() {
    if (tokens.take("G")) {
      Token comment = tokens.next();
      if (!comment.text().startsWith("\"") || comment.text().length() == 1) {
        throw comment.unexpected("a comment between double quotes");
      }
      tokens.skipNumbers();
      tokens.endList("the solver's settings");
    }
  }

  /**
   * Reads the head of a section. Its count of records is ignored, since files often get it wrong.
   */
  private void beginSection(String key, String contents) {
    tokens.expect(key, "to begin the " + contents);
    tokens.skipNumbers();
  }

  private void readProcessors() {
    beginSection("P", "processors");
    while (!tokens.takeEndOfList()) {
      tokens.expect("p", "for a processor, or '-1',");
      processors.add(readProcessor());
    }
  }

  private Processor readProcessor() {
    Name name = tokens.name("a processor");
    Token scheduling = tokens.next();
    Discipline discipline =
        switch (scheduling.text()) {
          case "f", "i" -> Discipline.FIFO;
          case "s" -> Discipline.SHARED;
          case "p" -> Discipline.PREEMPTIVE;
          case "h" -> Discipline.HEAD_OF_LINE;
          case "r" -> Discipline.RANDOM;
          case "c" -> Discipline.FAIR;
          default ->
              throw scheduling.unexpected("a processor's scheduling (f, s, i, p, h, r or c)");
        };
    tokens.skipNumbers(); // The quantum is not used.
    Options options = readOptions(Processor.class, name, "R", "a speed", 1, () -> false);
    int cores = scheduling.text().equals("i") ? LayeredNetwork.INFINITE : options.multiplicity();
    return new Processor(
        name.text(),
        tokens.pragmas.discipline(discipline, cores),
        cores,
        options.value(),
        name.location());
  }

  private void readTasks() {
    beginSection("T", "tasks");
    while (!tokens.takeEndOfList()) {
      if (tokens.at("I") || tokens.at("O")) {
        boolean out = tokens.next().text().equals("O");
        replication.fan(
            out,
            tokens.name("a task"),
            tokens.name("a task"),
            tokens.count(out ? "a fan-out" : "a fan-in"));
        continue;
      }
      tokens.expect("t", "for a task, or '-1',");
      tasks.add(readTask());
    }
  }

  private Declaration readTask() {
    Name name = tokens.name("a task");
    Token kind = tokens.next();
    Scheduling.Kind order =
        switch (kind.text()) {
          case "r", "n", "f", "i" -> Scheduling.Kind.FIFO;
          case "h" -> Scheduling.Kind.HEAD_OF_LINE;
          case "S" -> Scheduling.Kind.SEMAPHORE;
          case "w", "W" -> Scheduling.Kind.READ_WRITE_LOCK;
          case "b", "u" -> throw kind.unsupported("a bursty or uniform reference task");
          case "p", "P" -> throw kind.unsupported("polling or preemption at a task");
          default -> throw kind.unexpected("a task's kind (r, n, f, i, h, S or W)");
        };
    List<Name> entries = new ArrayList<>();
    do {
      entries.add(tokens.name("an entry"));
    } while (!tokens.takeEndOfList());
    Map<String, Integer> counts = new HashMap<>();
    if (tokens.at("q")) {
      readTaskOption(counts);
    }
    Name processor = tokens.name("a processor");
    double priority = tokens.atNumber() ? tokens.priority() : 0;
    tokens.skipNumbers();
    Options options =
        readOptions(
            Task.class,
            name,
            "z",
            "a think time",
            0,
            () -> groups.readMembership(name, processor) || readTaskOption(counts));
    int threads = kind.text().equals("i") ? LayeredNetwork.INFINITE : options.multiplicity();
    return new Declaration(
        name,
        processor,
        kind.text().equals("r"),
        threads,
        options.value(),
        entries,
        order,
        priority,
        counts);
  }

  /** Reads a queue's length or a semaphore's tokens, and tells whether one stood next. */
  private boolean readTaskOption(Map<String, Integer> counts) {
    if (!tokens.at("q") && !tokens.at("T")) {
      return false;
    }
    Token key = tokens.next();
    if (counts.put(
            key.text(),
            tokens.whole(key.text().equals("q") ? "a queue length" : "a number of tokens"))
        != null) {
      throw key.error("the option '" + key.text() + "' is given twice");
    }
    return true;
  }

  /** The multiplicity of a processor or a task, and its speed or think time. */
  private record Options(int multiplicity, double value) {}

  /** Takes a way to read any other option, which tells whether there was one. */
  private Options readOptions(
      Class<?> sort,
      Name name,
      String valueKey,
      String meaning,
      double standard,
      BooleanSupplier other) {
    int multiplicity = 1;
    double value = standard;
    Set<String> seen = new HashSet<>();
    while (true) {
      if (other.getAsBoolean()) {
        continue;
      } else if (!Set.of("m", "i", "r", valueKey).contains(tokens.peek().text())) {
        break;
      }
      Token key = tokens.next();
      if (!seen.add(key.text())) {
        throw key.error("the option '" + key.text() + "' is given twice");
      }
      switch (key.text()) {
        case "m" -> multiplicity = tokens.multiplicity();
        case "i" -> {}
        case "r" -> replication.replicas(sort, name.text(), tokens.count("a number of replicas"));
        default -> value = tokens.number(meaning);
      }
    }
    return new Options(seen.contains("i") ? LayeredNetwork.INFINITE : multiplicity, value);
  }

  private void readActivities() {
    tasks.forEach(task -> graphs.put(task.name().text(), new TextActivities(tokens)));
    while (tokens.take("A")) {
      Name task = tokens.name("a task");
      TextActivities graph = graphs.get(task.text());
      if (graph == null) {
        throw new ModelException(
            "there is no task '"
                + task.text()
                + "'"
                + NearestName.hint(task.text(), graphs.keySet()),
            task.location());
      }
      graph.readSection();
    }
  }

  private Task task(Declaration task, TextEntries entries) {
    List<Binding> starts =
        task.entries().stream().flatMap(entry -> entries.starts(entry).stream()).toList();
    return new Task(
        task.name().text(),
        task.processor(),
        task.reference(),
        task.threads(),
        task.think(),
        task.entries().stream().map(entries::entry).toList(),
        Objects.requireNonNull(graphs.get(task.name().text())).graph(starts),
        scheduling(task, entries),
        task.name().location());
  }

  private Scheduling scheduling(Declaration task, TextEntries entries) {
    Set<String> own = task.entries().stream().map(Name::text).collect(Collectors.toSet());
    int length = task.counts().getOrDefault("q", 0);
    Integer free = task.counts().get("T");
    return new Scheduling(
        task.kind(),
        task.priority(),
        Map.copyOf(Maps.filterKeys(entries.priorities, own::contains)),
        Map.copyOf(Maps.filterKeys(entries.roles, own::contains)),
        length == 0 ? OptionalInt.empty() : OptionalInt.of(length),
        free == null ? OptionalInt.empty() : OptionalInt.of(free),
        groups.of(task.name()));
  }
}
