package org.macaw.formats.internal.lqn;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A number of a layered model that a user can set. */
record Quantity(Kind kind, Owner owner, List<String> details) {
  /** What it measures. In lower case, this begins its parameter's name. */
  enum Kind {
    CORES,
    SPEED,
    THREADS,
    THINK,
    ARRIVALS,
    FORWARD,
    DEMAND,
    SCV,
    CALLS,
    SENDS
  }

  /** A processor, a task or an entry. Those of different sorts may share a name. */
  record Owner(Class<?> sort, String name) {
    static Owner of(Layers.Processor processor) {
      return new Owner(Layers.Processor.class, processor.name());
    }

    static Owner of(Layers.Task task) {
      return new Owner(Layers.Task.class, task.name());
    }

    static Owner of(Layers.Entry entry) {
      return new Owner(Layers.Entry.class, entry.name());
    }
  }

  static Quantity of(Kind kind, Owner owner, String... details) {
    return new Quantity(kind, owner, List.of(details));
  }

  /** Returns the mean of a call that a phase or an activity makes. */
  static Quantity ofCall(Owner owner, String label, Layers.Call call) {
    return of(call.synchronous() ? Kind.CALLS : Kind.SENDS, owner, label, call.entry().text());
  }

  boolean isMultiplicity() {
    return kind == Kind.CORES || kind == Kind.THREADS;
  }

  /** Returns the name that it gets unless that is illegal or taken. */
  String wish() {
    List<String> parts = new ArrayList<>(List.of(kind.name().toLowerCase(Locale.ROOT), owner.name));
    parts.addAll(details);
    return String.join("_", parts);
  }
}
