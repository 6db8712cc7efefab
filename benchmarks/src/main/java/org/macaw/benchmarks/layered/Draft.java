package org.macaw.benchmarks.layered;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A layered model in the making. Its tasks are listed from the top layer down. */
final class Draft {
  /** The multiplicity of a task or a processor at which nobody waits. */
  static final int INFINITE = Integer.MAX_VALUE;

  final List<Processor> processors = new ArrayList<>();
  final List<Task> tasks = new ArrayList<>();

  static final class Processor {
    final String name;
    final int cores;
    final boolean shares;

    Processor(String name, int cores, boolean shares) {
      this.name = name;
      this.cores = cores;
      this.shares = shares;
    }
  }

  static final class Task {
    final String name;
    final int layer;
    final Processor processor;
    final List<Entry> entries = new ArrayList<>();
    int threads = 1;
    double think;

    /** The rate of open arrivals that take the place of a reference task's users, or 0. */
    double arrivals;

    Task(String name, int layer, Processor processor) {
      this.name = name;
      this.layer = layer;
      this.processor = processor;
    }

    boolean isReference() {
      return layer == 0;
    }
  }

  static final class Entry {
    final String name;
    final Task task;
    final List<Phase> phases = new ArrayList<>();
    final List<Call> forwards = new ArrayList<>();

    Entry(String name, Task task) {
      this.name = name;
      this.task = task;
    }
  }

  static final class Phase {
    final List<Call> calls = new ArrayList<>();
    final List<Call> sends = new ArrayList<>();
    double demand;
    double scv = 1;
    boolean deterministic;
  }

  /** A number of requests, or the probability of forwarding. */
  record Call(Entry target, double mean) {}

  Processor addProcessor(String name, int cores, boolean shares) {
    Processor processor = new Processor(name, cores, shares);
    processors.add(processor);
    return processor;
  }

  List<Task> references() {
    return tasks.stream().filter(Task::isReference).toList();
  }

  List<Task> servers() {
    return tasks.stream().filter(task -> !task.isReference()).toList();
  }

  List<Entry> entries() {
    return tasks.stream().flatMap(task -> task.entries.stream()).toList();
  }

  List<Entry> entries(Predicate<Task> owner) {
    return entries().stream().filter(entry -> owner.test(entry.task)).toList();
  }
}
