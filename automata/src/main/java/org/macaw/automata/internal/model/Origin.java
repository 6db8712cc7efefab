package org.macaw.automata.internal.model;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where an automaton, a queue, a shared variable, an event or an instance was declared. Its text,
 * such as {@code Shard[2].Backlog[1]}, is the name that it has in the checked model.
 *
 * @param instance the one whose component declares it, or null at the top of the model
 * @param name as declared, which is its family's name if it has an index
 * @param index its place in its family, if it belongs to one
 */
public record Origin(@Nullable Instance instance, String name, @Nullable Integer index) {
  private static final Pattern INDEX = Pattern.compile("\\[-?\\d+]");

  /**
   * One use of a component.
   *
   * @param origin where the {@code use} stands, and the name that it gives
   */
  public record Instance(Origin origin, String component) {}

  /**
   * Returns a text without the indexes in its names, so that {@code Shard[2].Db} is {@code
   * Shard.Db}.
   */
  public static String withoutIndexes(String text) {
    return text.indexOf('[') < 0 ? text : INDEX.matcher(text).replaceAll("");
  }

  @Override
  public String toString() {
    return (instance == null ? "" : instance.origin() + ".")
        + name
        + (index == null ? "" : "[" + index + "]");
  }
}
