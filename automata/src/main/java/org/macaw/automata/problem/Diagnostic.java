package org.macaw.automata.problem;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One error or warning.
 *
 * @param message the cause, in the user's terms
 * @param location where it is, or null when it has no place in a file
 */
public record Diagnostic(String message, @Nullable Location location) implements Serializable {
  @Override
  public String toString() {
    if (location == null) {
      return message;
    }
    StringBuilder text = new StringBuilder(location + ": " + message);
    for (Location.Instantiation use : location.instantiations()) {
      text.append("\n  in ").append(use.instance()).append(", used at ").append(use.location());
    }
    return text.toString();
  }
}
