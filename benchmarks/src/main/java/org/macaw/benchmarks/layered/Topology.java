package org.macaw.benchmarks.layered;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.macaw.benchmarks.layered.Draft.Call;
import org.macaw.benchmarks.layered.Draft.Entry;
import org.macaw.benchmarks.layered.Draft.Phase;
import org.macaw.benchmarks.layered.Draft.Processor;
import org.macaw.benchmarks.layered.Draft.Task;
import org.macaw.benchmarks.random.Draws;

/** Draws the tasks of a model, where they run and whom they call. Every entry gets a caller. */
final class Topology {
  /** The layer of a task that only takes asynchronous messages. */
  static final int LOG_LAYER = 5;

  private static final int MOST_REFERENCES = 4;
  private static final int MOST_DETERMINISTIC_CALLS = 3;

  private final Draws draws;
  private final Draft draft = new Draft();

  private Topology(Draws draws) {
    this.draws = draws;
  }

  static Draft draw(Draws draws, int tasks, int users) {
    return new Topology(draws).build(tasks, users);
  }

  private Draft build(int tasks, int users) {
    int references = draws.whole(1, Ints.min(MOST_REFERENCES, (tasks + 1) / 2, users));
    boolean logs = tasks >= 5 && draws.chance(0.25);
    addReferences(references, users);
    addServers(tasks - references - (logs ? 1 : 0), logs ? LOG_LAYER - 2 : LOG_LAYER - 1);
    connect();
    if (logs) {
      addLog();
    }
    return draft;
  }

  private void addReferences(int count, int users) {
    Processor desks = draft.addProcessor("Desks", Draft.INFINITE, false);
    int left = users;
    for (int after = count - 1; after >= 0; after--) {
      Task task = addTask("Users" + (count - after), 0, desks);
      double share = draws.uniform(0.4, 1.6) / (after + 1);
      task.threads =
          after == 0 ? left : Ints.constrainToRange((int) (share * left), 1, left - after);
      left -= task.threads;
      addEntry(task, 1);
    }
  }

  private void addServers(int count, int mostLayers) {
    int layers = draws.whole(count < 6 ? 1 : 2, Math.min(mostLayers, count));
    int[] layerOf =
        IntStream.range(0, count)
            .map(i -> i < layers ? i + 1 : draws.whole(1, layers))
            .sorted()
            .toArray();
    for (int i = 0; i < count; i++) {
      Task task = addTask("Server" + (i + 1), layerOf[i], host());
      boolean infinite = draws.chance(0.08);
      task.threads = infinite ? Draft.INFINITE : 1;
      for (int entries = draws.oneOf(List.of(1, 1, 2, 2, 3)); entries > 0; entries--) {
        // Nothing holds back the second phases of an infinite task, so they could pile up for ever.
        addEntry(task, !infinite && draws.chance(0.55) ? 2 : 1);
      }
    }
  }

  private Processor host() {
    List<Processor> hosts = draft.processors.subList(1, draft.processors.size());
    if (!hosts.isEmpty() && draws.chance(0.35)) {
      return draws.oneOf(hosts);
    }
    int cores = draws.oneOf(List.of(1, 1, 1, 1, 1, 2, 2, 4));
    return draft.addProcessor("Host" + (hosts.size() + 1), cores, draws.chance(0.35));
  }

  private Task addTask(String name, int layer, Processor processor) {
    Task task = new Task(name, layer, processor);
    draft.tasks.add(task);
    return task;
  }

  private Entry addEntry(Task task, int phases) {
    String name = task.name.toLowerCase(Locale.ROOT) + (char) ('a' + task.entries.size());
    Entry entry = new Entry(name, task);
    double work = draws.logUniform(0.3, 3);
    for (int i = 0; i < phases; i++) {
      Phase phase = new Phase();
      phase.demand = work * draws.uniform(0.2, 1);
      if (!task.isReference() && draws.chance(0.15)) {
        phase.scv = draws.oneOf(List.of(0.25, 0.5, 2.0, 4.0));
      }
      entry.phases.add(phase);
    }
    task.entries.add(entry);
    return entry;
  }

  private void connect() {
    SetMultimap<Entry, Entry> targets = LinkedHashMultimap.create();
    for (Entry entry : draft.entries(task -> !task.isReference())) {
      int layer = entry.task.layer;
      boolean skips = draws.chance(0.15);
      List<Entry> callers = draft.entries(t -> skips ? t.layer < layer : t.layer == layer - 1);
      targets.put(draws.oneOf(callers), entry);
    }
    for (Entry entry : draft.entries()) {
      List<Entry> below = draft.entries(task -> task.layer == entry.task.layer + 1);
      boolean idle = entry.task.isReference() && !targets.containsKey(entry);
      if (!below.isEmpty() && (idle || draws.chance(0.5))) {
        targets.put(entry, draws.oneOf(below));
      }
      addRequests(entry, targets.get(entry));
    }
  }

  private void addRequests(Entry entry, Set<Entry> targets) {
    for (Phase phase : entry.phases) {
      phase.deterministic = targets.size() <= MOST_DETERMINISTIC_CALLS && draws.chance(0.3);
    }
    for (Entry target : targets) {
      if (!entry.task.isReference() && entry.forwards.isEmpty() && draws.chance(0.05)) {
        entry.forwards.add(new Call(target, draws.uniform(0.3, 1)));
        continue;
      }
      Phase phase = entry.phases.get(draws.chance(0.4) ? entry.phases.size() - 1 : 0);
      // An entry with many targets calls each of them less often.
      double mean =
          phase.deterministic
              ? draws.oneOf(List.of(1, 1, 2))
              : Draws.round(draws.logUniform(0.4, 2.5) / Math.sqrt(targets.size()));
      phase.calls.add(new Call(target, mean));
    }
  }

  private void addLog() {
    List<Entry> senders = draft.entries(task -> !task.isReference());
    Entry log = addEntry(addTask("Log", LOG_LAYER, draft.addProcessor("LogHost", 1, false)), 1);
    Entry certain = draws.oneOf(senders);
    for (Entry sender : senders) {
      if (sender.equals(certain) || draws.chance(0.1)) {
        Phase phase = draws.oneOf(sender.phases);
        phase.sends.add(new Call(log, phase.deterministic ? 1 : draws.uniform(0.2, 1)));
      }
    }
  }
}
