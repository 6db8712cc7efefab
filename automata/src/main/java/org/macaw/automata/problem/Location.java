package org.macaw.automata.problem;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a model's text.
 *
 * @param file the file's name as the user gave it
 * @param line the line, from 1
 * @param column the column, from 1
 * @param text the whole line, without its ending
 * @param instantiation for a place inside a component, the {@code use} that led there
 */
public record Location(
    String file, int line, int column, String text, @Nullable Instantiation instantiation)
    implements Serializable {
  /**
   * A {@code use} of a component.
   *
   * @param instance its full name, such as {@code Shard[2].Db}
   */
  public record Instantiation(String instance, Location location) implements Serializable {}

  /** Makes a place outside any component. */
  public Location(String file, int line, int column, String text) {
    this(file, line, column, text, null);
  }

  /** Returns each {@code use} that led here, the innermost first. */
  public List<Instantiation> instantiations() {
    List<Instantiation> uses = new ArrayList<>();
    for (Instantiation use = instantiation; use != null; use = use.location().instantiation()) {
      uses.add(use);
    }
    return uses;
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
