package org.macaw.formats.internal.lqn.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A number of a layered model that a user can set. */
public record Quantity(Kind kind, Owner owner, List<String> details) {
  /** What it measures. In lower case, this begins its parameter's name. */
  public enum Kind {
    CORES,
    SPEED,
    THREADS,
    THINK,
    ARRIVALS,
    FORWARD,
    DEMAND,
    SCV,
    CALLS,
    REPLICAS,
    PROCESSOR_REPLICAS,
    FAN_OUT,
    PRIORITY,
    QUEUE,
    TOKENS,
    SENDS
  }

  /** A processor, a task or an entry. Those of different sorts may share a name. */
  public record Owner(Class<?> sort, String name) {
    public static Owner of(LayeredNetwork.Processor processor) {
      return new Owner(LayeredNetwork.Processor.class, processor.name());
    }

    public static Owner of(LayeredNetwork.Task task) {
      return new Owner(LayeredNetwork.Task.class, task.name());
    }

    public static Owner of(LayeredNetwork.Entry entry) {
      return new Owner(LayeredNetwork.Entry.class, entry.name());
    }
  }

  public static Quantity of(Kind kind, Owner owner, String... details) {
    return new Quantity(kind, owner, List.of(details));
  }

  /** Returns the mean of a call that a phase or an activity makes. */
  public static Quantity ofCall(Owner owner, String label, LayeredNetwork.Call call) {
    return of(call.synchronous() ? Kind.CALLS : Kind.SENDS, owner, label, call.entry().text());
  }

  /** Tells whether it counts replicas, and so is whole and finite. */
  public boolean isReplication() {
    return kind == Kind.REPLICAS || kind == Kind.PROCESSOR_REPLICAS || kind == Kind.FAN_OUT;
  }

  public boolean isMultiplicity() {
    return kind == Kind.CORES || kind == Kind.THREADS;
  }

  public boolean isWhole() {
    return isMultiplicity() || kind == Kind.QUEUE || kind == Kind.TOKENS;
  }

  /** Returns its preferred name, which it gets unless that is illegal or taken. */
  public String preferredName() {
    List<String> parts = new ArrayList<>(List.of(kind.name().toLowerCase(Locale.ROOT), owner.name));
    parts.addAll(details);
    return String.join("_", parts);
  }
}
