package org.macaw.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.macaw.automata.Model;
import org.macaw.automata.ModelSource;
import org.macaw.automata.internal.text.TextFiles;
import org.macaw.formats.internal.lqn.LayeredSource;

/**
 * A layered queueing network, which is solved as the automata that {@link #translate} writes. Its
 * parameters have names such as {@code threads_Task}, {@code cores_Processor}, {@code
 * demand_entry_1} and {@code calls_entry_1_target}. Stored results and solver settings are ignored.
 */
public final class LqnModel implements ModelSource {
  private final LayeredSource source;

  private LqnModel(LayeredSource source) {
    this.source = source;
  }

  /**
   * Reads a file, in the XML form ({@code .lqnx}) or the plain-text form ({@code .lqn}).
   *
   * @throws org.macaw.automata.problem.ModelException if it cannot be read, is malformed, or holds
   *     something that is not supported and may change the answer
   */
  public static LqnModel read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** Reads the text of a file, as {@link #read} does. Messages call it {@code fileName}. */
  public static LqnModel parse(String fileName, String text) {
    return new LqnModel(LayeredSource.parse(fileName, text));
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<String> parameters() {
    return source.parameters();
  }

  @Override
  public List<Map<String, String>> whatIf() {
    return source.whatIf();
  }

  @Override
  public Model model(Map<String, String> settings) {
    return source.model(settings);
  }

  @Override
  public LqnModel withPercentiles(List<Double> percents) {
    return new LqnModel(source.withPercentiles(percents));
  }

  /**
   * Returns the same model in the Macaw language. A measure such as {@code throughput[Web]} is
   * called {@code throughput_Web} there.
   *
   * @throws org.macaw.automata.problem.ModelException as {@link #model(Map)} does
   */
  public String translate(Map<String, String> settings) {
    return source.translate(settings);
  }
}
