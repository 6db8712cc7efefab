package org.macaw.formats;

import java.nio.file.Path;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.formats.internal.jmva.JmvaSource;

/**
 * Reads the {@code .jmva} files of the Java Modelling Tools as queueing networks. A stored solution
 * is ignored. The parameters are {@code population[class]}, {@code rate[class]}, {@code
 * time[station][class]}, {@code visits[station][class]} and {@code servers[station]}, with classes
 * and stations numbered from 1 in the file's order.
 */
public final class JmvaModel {
  private JmvaModel() {}

  /**
   * Reads a file.
   *
   * @throws org.macaw.automata.problem.ModelException if it cannot be read, is malformed, or holds
   *     something that is not understood and may change the answer
   */
  public static ModelSource read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** Reads the text of a file, as {@link #read} does. Messages call it {@code fileName}. */
  public static ModelSource parse(String fileName, String text) {
    return new JmvaSource(fileName, text);
  }
}
