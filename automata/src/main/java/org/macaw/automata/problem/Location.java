package org.macaw.automata.problem;

import java.io.Serializable;

/**
 * A place in a model's text.
 *
 * @param file the file's name as the user gave it
 * @param line the line, from 1
 * @param column the column, from 1
 * @param text the whole line, without its ending
 */
public record Location(String file, int line, int column, String text) implements Serializable {
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
